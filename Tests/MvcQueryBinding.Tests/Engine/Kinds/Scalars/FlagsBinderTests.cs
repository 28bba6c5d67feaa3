namespace MvcQueryBinding.Tests.Kinds;

public class FlagsBinderTests
{
    [TestCase("share=read,delete")]
    [TestCase("share=read&share=delete")]
    [TestCase("""share=["read","delete"]""")]
    public async Task The_names_are_combined(string query)
    {
        var context = await Mocked.BindAsync<FileShare>("share", query);

        context.ShouldHaveBound("\"Read, Delete\"", "share");
    }

    [Test]
    public async Task One_bad_name_refuses_them_all()
    {
        var context = await Mocked.BindAsync<FileShare>("share", "share=read,burn");

        context.ShouldHaveRefused("share", "Accepted values");
    }
}
