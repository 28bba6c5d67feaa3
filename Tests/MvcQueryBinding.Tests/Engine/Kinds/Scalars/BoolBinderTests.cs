namespace MvcQueryBinding.Tests.Kinds;

public class BoolBinderTests
{
    [TestCase("on", "true")]
    [TestCase("1", "true")]
    [TestCase("No", "false")]
    public async Task The_usual_words_are_read(string text, string expected)
    {
        var context = await Mocked.BindAsync<bool>("on", $"on={text}");

        context.ShouldHaveBound(expected, "on");
    }

    [Test]
    public async Task Any_other_is_an_error()
    {
        var context = await Mocked.BindAsync<bool>("on", "on=maybe");

        context.ShouldHaveRefused("on", "'maybe'");
    }
}
