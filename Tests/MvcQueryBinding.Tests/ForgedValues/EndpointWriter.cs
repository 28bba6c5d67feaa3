namespace MvcQueryBinding.Tests.ForgedValues;

/// <summary>Writes an endpoint for each way to bind a <see cref="ProtectedModel"/>, or a parameter with its attribute.</summary>
internal static class EndpointWriter
{
    public static readonly string[] WaysForModels =
    [
        "action",
        "stock",
        "request",
        "body",
        "update",
        "manual",
        "page",
        "minimal-query",
        "minimal-form",
        "minimal-body",
        "minimal-own-form",
        "minimal-parameters",
    ];

    public static readonly string[] WaysForValues =
    [
        "parameter",
        "parameter-after-binder",
        "parameter-after-source",
        "interface-parameter",
        "property",
        "interface-property",
        "page-property",
    ];

    private const string Usings = """
        using System.Text.Json.Serialization;
        using System.Threading.Tasks;
        using Microsoft.AspNetCore.Http;
        using Microsoft.AspNetCore.Mvc.RazorPages;
        using Microsoft.AspNetCore.Razor.Hosting;
        using MvcQueryBinding;
        using MvcQueryBinding.Tests.ForgedValues;
        using MvcQueryBinding.Tests.Support;

        """;

    public static string Write(ProtectedModel[] models) =>
        Usings + string.Concat(models.Select(RegisterPages)) + string.Concat(models.Select(Write));

    private static string RegisterPages(ProtectedModel model) =>
        $"""
            [assembly: RazorCompiledItem(typeof({model.Name}.ModelPage), "mvc.1.0.razor-page", "/Pages/{model.Name}/Model.cshtml")]
            [assembly: RazorCompiledItem(typeof({model.Name}.ValuePage), "mvc.1.0.razor-page", "/Pages/{model.Name}/Value.cshtml")]

            """;

    private static string Write(ProtectedModel model)
    {
        var (name, attribute, type, created) = (model.Name, model.Attribute, model.ModelType, model.ModelCreated);
        return $$"""
            namespace {{name}}
            {
                {{model.Code}}

                public interface ICaller { [{{attribute}}] string? Owner { get; } }
                public interface IApi { string Get([{{attribute}}] string? owner); }

                [Route("{{name}}")]
                public class ModelController : ControllerBase, IApi
                {
                    [Route("action/{owner?}")] public string Bound({{type}} m) => Owners.In(m);
                    [Route("stock/{owner?}"), StockBinding] public string Stock({{type}} m) => Owners.In(m);
                    [Route("request/{owner?}")] public string Flat([FromRequest] {{type}} m) => Owners.In(m);
                    [Route("body/{owner?}")] public string Body([FromBody] {{type}} m) => Owners.In(m);

                    [Route("update/{owner?}")]
                    public async Task<string> Update()
                    {
                        object m = new {{created}}();
                        await TryUpdateModelAsync(m, m.GetType(), "");
                        return Owners.In(m);
                    }

                    [Route("manual/{owner?}")]
                    public async Task<string> Manual([FromServices] IQueryBinder binder) =>
                        Owners.In((await binder.BindAsync<{{type}}>(Request, new() { Existing = new {{created}}() })).Model);

                    [Route("parameter/{owner?}")] public string Plain([{{attribute}}] string? owner) => $"{owner}";
                    [Route("parameter-after-binder/{owner?}")] public string Binder([ModelBinder(typeof(TrimmedStrings)), {{attribute}}] string? owner) => $"{owner}";
                    [Route("parameter-after-source/{owner?}")] public string Source([FromQuery, {{attribute}}] string? owner) => $"{owner}";
                    [Route("interface-parameter/{owner?}")] public string Get(string? owner) => $"{owner}";
                }

                public class PropertyController : ControllerBase
                {
                    [{{attribute}}] public string? Owner { get; set; }
                    [Route("{{name}}/property/{owner?}")] public string Get() => $"{Owner}";
                }

                [BindProperties(SupportsGet = true)]
                public class InterfaceController : ControllerBase, ICaller
                {
                    public string? Owner { get; set; }
                    [Route("{{name}}/interface-property/{owner?}")] public string Get() => $"{Owner}";
                }

                [RazorCompiledItemMetadata("RouteTemplate", "/{{name}}/page/{owner?}")]
                public class ModelPage : EmptyPage<ModelHandler>;

                [RazorCompiledItemMetadata("RouteTemplate", "/{{name}}/page-property/{owner?}")]
                public class ValuePage : EmptyPage<ValueHandler>;

                [IgnoreAntiforgeryToken]
                public class ModelHandler : PageModel
                {
                    [BindProperty] public {{type}} M { get; set; }
                    public IActionResult OnPost() => Content(Owners.In(M));
                }

                [IgnoreAntiforgeryToken]
                public class ValueHandler : PageModel
                {
                    [BindProperty, {{attribute}}] public string? Owner { get; set; }
                    public IActionResult OnPost() => Content($"{Owner}");
                }

                public static class Handlers
                {
                    public static Dictionary<string, Delegate> All() => new()
                    {
                        ["minimal-query"] = (Query<{{type}}> m) => Owners.In(m.Value),
                        ["minimal-form"] = (Form<{{type}}> m) => Owners.In(m.Value),
                        ["minimal-body"] = ([FromBody] {{type}} m, Query<{{type}}> other) => Owners.In(m),
                        ["minimal-own-form"] = ([FromForm] {{type}} m) => Owners.In(m),
                        ["minimal-parameters"] = ([AsParameters] {{type}} m) => Owners.In(m),
                    };
                }
            }

            """;
    }
}
