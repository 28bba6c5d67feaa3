namespace MvcQueryBinding.Tests.Kinds;

public class BoolBinderTests
{
    [TestCase("on", "true")]
    [TestCase("1", "true")]
    [TestCase("No", "false")]
    public async Task The_usual_words_are_read(string text, string expected) =>
        (await Mocked.BindAsync<bool>("on", $"on={text}")).ShouldHaveBound(expected, "on");

    [Test]
    public async Task Any_other_is_an_error() =>
        (await Mocked.BindAsync<bool>("on", "on=maybe")).ShouldHaveRefused("on", "'maybe'");
}
