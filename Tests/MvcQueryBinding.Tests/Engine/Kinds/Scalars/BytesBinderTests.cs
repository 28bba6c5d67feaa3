namespace MvcQueryBinding.Tests.Kinds;

public class BytesBinderTests
{
    [TestCase("%2B/8=")]
    [TestCase("+/8=")]
    [TestCase("-_8")]
    public async Task Base64_is_read_in_either_alphabet(string text)
    {
        var context = await Mocked.BindAsync<byte[]>("row", $"row={text}");

        context.Result.Model.ShouldBe(new byte[] { 0xFB, 0xFF });
    }

    [Test]
    public async Task An_empty_value_sets_nothing_and_is_no_error()
    {
        var context = await Mocked.BindAsync<byte[]>("row", "row=");

        (context.Result.IsModelSet, context.ModelState.IsValid, context.ModelState["row"].AttemptedValue).ShouldBe(
            (false, true, "")
        );
    }
}
