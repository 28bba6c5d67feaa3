namespace MvcQueryBinding.Tests.Kinds;

public class FlagsBinderTests
{
    [TestCase("share=read,delete")]
    [TestCase("share=read&share=delete")]
    [TestCase("""share=["read","delete"]""")]
    public async Task The_names_are_combined(string query) =>
        (await Mocked.BindAsync<FileShare>("share", query)).ShouldHaveBound("\"Read, Delete\"", "share");

    [Test]
    public async Task One_bad_name_refuses_them_all() =>
        (await Mocked.BindAsync<FileShare>("share", "share=read,burn")).ShouldHaveRefused("share", "Accepted values");
}
