using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Factories;

public class JQueryFormFactoryTests
{
    [TestCase("/without-form", "a")]
    [TestCase("/without-form/update", "a")]
    [TestCase("/without-any", "row[name]=a")]
    public async Task It_reads_the_form_unless_it_is_removed_too(string path, string expected)
    {
        await using var apps = await BesideStock.StartAsync<Api>();

        var (stock, library) = await apps.PostFormAsync(path, "row[name]=a");

        stock.Text.ShouldBe(expected);
        library.ShouldBe(stock);
    }

    [Test]
    public async Task Beside_our_provider_it_does_not_throw_and_the_form_stays_readable()
    {
        await using var apps = await BesideStock.StartAsync<Api>();

        var (stock, library) = await apps.PostFormAsync("/update", "row[name]=a&open[=b");

        stock.Status.ShouldBe(500);
        library.Text.ShouldBe("a b");
    }

    public class Row
    {
        public string? Name { get; set; }

        public int Count { get; set; }
    }

    public class Api : ControllerBase
    {
        [Route("without-form"), Removes(typeof(FormValueProviderFactory))]
        public string? Bind(Row row) => row.Name;

        [Route("without-form/update"), Removes(typeof(FormValueProviderFactory))]
        public async Task<string?> Update()
        {
            var row = new Row();
            await TryUpdateModelAsync(row, "row");
            return row.Name;
        }

        [Route("update")]
        public async Task<string> UpdateAndRead() => $"{await Update()} {Request.Form["open["]}";

        [Route("without-any")]
        [Removes(typeof(FormValueProviderFactory), typeof(JQueryFormValueProviderFactory), typeof(FormFileValueProviderFactory))]
        public async Task<string> Stream(Row row) => row.Name ?? await new StreamReader(Request.Body).ReadToEndAsync();
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class RemovesAttribute(params Type[] types) : Attribute, IResourceFilter
    {
        public void OnResourceExecuting(ResourceExecutingContext context) =>
            Array.ForEach(types, context.ValueProviderFactories.RemoveType);

        public void OnResourceExecuted(ResourceExecutedContext context) { }
    }
}
