using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Primitives;

namespace MvcQueryBinding.Tests.Factories;

/// <summary>A provider is only replaced if MVC's own factory made it.</summary>
public class OwnProviderTests
{
    [TestCase("/form")]
    [TestCase("/form/update")]
    public async Task The_apps_form_provider_is_kept(string path)
    {
        await using var apps = await BesideStock.StartAsync<Api>();

        var (stock, library) = await apps.PostFormAsync(path, "name=<b>");

        stock.Text.ShouldBe("&lt;b&gt;");
        library.ShouldBe(stock);
    }

    [TestCase("/query")]
    [TestCase("/query/update")]
    [TestCase("/query/as-form")]
    public async Task The_apps_query_provider_is_kept(string path)
    {
        await using var apps = await BesideStock.StartAsync<Api>();

        var (stock, library) = await apps.GetAsync($"{path}?name=%3Cb%3E");

        stock.Text.ShouldBe("&lt;b&gt;");
        library.ShouldBe(stock);
    }

    public class Row
    {
        public string? Name { get; set; }

        public int Count { get; set; }
    }

    public class Api : ControllerBase
    {
        [Route("form"), Route("query"), Route("query/as-form"), Encodes]
        public string? Bind(Row row) => row.Name;

        [Route("form/update"), Route("query/update"), Encodes]
        public async Task<string?> Update()
        {
            var row = new Row();
            await TryUpdateModelAsync(row);
            return row.Name;
        }
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class EncodesAttribute : Attribute, IResourceFilter, IValueProviderFactory
    {
        public void OnResourceExecuting(ResourceExecutingContext context)
        {
            var factories = context.ValueProviderFactories;
            var request = context.HttpContext.Request;
            if (request.HasFormContentType)
            {
                factories.RemoveType<FormValueProviderFactory>();
                factories.RemoveType<JQueryFormValueProviderFactory>();
                factories.Insert(0, this);
            }
            else if (request.Path == "/query/as-form")
            {
                factories.Insert(0, this);
            }
            else
            {
                factories[factories.IndexOf(factories.OfType<QueryStringValueProviderFactory>().Single())] = this;
            }
        }

        public void OnResourceExecuted(ResourceExecutedContext context) { }

        public async Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            var request = context.ActionContext.HttpContext.Request;
            var culture = CultureInfo.InvariantCulture;
            var sent = request.HasFormContentType ? (await request.ReadFormAsync())["name"] : request.Query["name"];
            var values = new Dictionary<string, StringValues>(StringComparer.OrdinalIgnoreCase)
            {
                ["name"] = WebUtility.HtmlEncode(sent),
            };
            context.ValueProviders.Add(
                request.HasFormContentType || request.Path == "/query/as-form"
                    ? new FormValueProvider(BindingSource.Form, new FormCollection(values), culture)
                    : new QueryStringValueProvider(BindingSource.Query, new QueryCollection(values), culture)
            );
        }
    }
}
