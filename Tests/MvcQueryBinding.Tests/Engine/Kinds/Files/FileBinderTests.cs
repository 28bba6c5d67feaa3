using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Kinds;

public class FileBinderTests
{
    [Test]
    public async Task Content_may_also_be_sent_as_an_ordinary_value()
    {
        var context = await Mocked.BindAsync<Import>("", Form("Notes"));

        context.ShouldHaveBound("""{"notes":"a"}""", "Notes");
    }

    [Test]
    public async Task Text_is_no_file()
    {
        var context = await Mocked.BindAsync<Import>("", Form("Bytes"));

        context.ShouldHaveRefused("Bytes", "uploaded file");
    }

    private static FormValueProvider Form(string key) =>
        new(BindingSource.Form, new FormCollection(new() { [key] = "a" }), CultureInfo.InvariantCulture);

    public record Import([FileContent] string? Notes, [FileContent] byte[]? Bytes);
}
