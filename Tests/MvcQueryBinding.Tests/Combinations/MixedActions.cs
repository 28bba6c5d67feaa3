using System.Reflection;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using MvcQueryBinding.Tests.GeneratedModels;
using MvcQueryBinding.Tests.StockComparison;

namespace MvcQueryBinding.Tests.Combinations;

/// <summary>A controller whose actions share a path. They mix conditions, a matrix variable, paging and a route value.</summary>
/// <param name="Name">The controller, and the first segment of its path.</param>
/// <param name="Conditions">The condition of each action. An empty one makes the default action.</param>
/// <param name="Variable">What the template calls its variable.</param>
/// <param name="Source">The attribute on the action's model.</param>
/// <param name="Matrix">Where the matrix variable is declared: nowhere, on a parameter or on a member.</param>
/// <param name="HasPaging">Whether the actions take a <see cref="PageRequest"/>.</param>
internal sealed record MixedActions(
    string Name,
    string[] Conditions,
    string Variable,
    string Source,
    string Matrix,
    bool HasPaging
)
{
    private const string Usings = "using System.Linq; using Microsoft.AspNetCore.OutputCaching; using MvcQueryBinding;\n";

    /// <summary>The models that each action adds to its own for a link, and the members of the response that they change.</summary>
    public (string Code, string Changes)[] Overrides =>
        [
            ("", "{}"),
            ($", new {{ {Variable} = \"next\" }}", """{"id":"next"}"""),
            (", new { term = (string?)null }", """{"term":null}"""),
            (", new { term = \"b&c\" }, new { tags = new[] { \"x;y\" } }", """{"term":"b&c","tags":["x;y"]}"""),
            (", m with { Term = null, Tags = null }", """{"term":null,"tags":null}"""),
            Matrix == "" ? ("", "{}") : (", new { colour = \"a b/c;d\" }", """{"colour":"a b/c;d"}"""),
            Matrix == "" ? ("", "{}") : (", new { colour = (string?)null }", """{"colour":null}"""),
            HasPaging ? (", paging.Next(), new { size = 7 }", """{"size":7,"pagesOn":1}""") : ("", "{}"),
        ];

    public static (MixedActions[] Controllers, Assembly Assembly) Generate(int seed, int count)
    {
        var random = new Random(seed);
        var controllers = Enumerable.Range(0, count).Select(number => Generate(random, $"Mixed{number}")).ToArray();
        return (
            controllers,
            ModelCompiler.Compile($"Mixed{seed}", Usings + string.Concat(controllers.Select(one => one.Write())))
        );
    }

    /// <summary>The app has a Razor Page, which makes <c>page</c> one of routing's own names.</summary>
    public static Task<TestApp> StartAsync(Assembly assembly, string[] settings, Action<WebApplication> use) =>
        TestApp.StartAsync(
            services =>
            {
                services.AddSingleton(
                    new ApplicationPartManager
                    {
                        ApplicationParts =
                        {
                            new AssemblyPart(assembly),
                            new CompiledRazorAssemblyPart(typeof(TestApp).Assembly),
                        },
                    }
                );
                services
                    .AddOutputCache(options =>
                        options.AddBasePolicy(policy => policy.With(context => context.HttpContext.GetEndpoint() is null))
                    )
                    .AddResponseCaching()
                    .AddRazorPages();
                services.AddControllers().AddQueryBinding();
            },
            app =>
            {
                use(app);
                app.MapControllers();
            },
            settings
        );

    /// <summary>A path and query from a few values, so that requests often differ in only one.</summary>
    public string GenerateTarget(Random random)
    {
        var segment = random.Pick("bmw", "bmw", "bmw;colour=red", "bmw%3Bcolour=red", "bmw;colour=blue");
        string[] pairs =
        [
            random.Pick("", "view=archived", "view=archived", "view=full", "view=nope", "draft="),
            random.Pick("", "", "term=a"),
            random.Pick("", "", "", "tags=a,b", "tags=a%2Cb", "tags[]=a"),
            random.Pick("", "", "", "sort=name", "sort[]=-name", "p=1"),
        ];
        return $"/{Name}/{segment}?{string.Join('&', pairs.Where(pair => pair.Length > 0))}";
    }

    private static MixedActions Generate(Random random, string name)
    {
        var source = random.Pick("FromQuery", "FromRequest");
        return new(
            name,
            random.Pick<string[]>(
                [""],
                ["", "view=archived"],
                ["view=archived", "view=full"],
                ["draft", "!draft"],
                ["view=archived", "draft", ""]
            ),
            source == "FromRequest" ? random.Pick("id", "page") : "id",
            source,
            random.Pick("", "parameter", "member"),
            HasPaging: random.OneIn(2)
        );
    }

    private string Write() =>
        $$"""
            public record {{Name}}Model({{(
                Source == "FromQuery" ? "[FromRoute]" : ""
            )}} string {{Variable}}, string? Term, List<string>? Tags {{(
                Matrix == "member" ? ", [FromMatrix] string? Colour" : ""
            )}});

            [ApiController, Route("{{Name}}/{{{Variable}}}")]
            [OutputCache(VaryByQueryKeys = ["term", "tags", "sort", "p", "size"]), ResponseCache(Duration = 60, VaryByQueryKeys = ["term", "tags", "sort", "p", "size"])]
            public class {{Name}}Controller : ControllerBase { {{string.Concat(Conditions.Select(WriteAction))}} }

            """;

    /// <summary>Stock MVC makes an empty list of <c>tags[]=a</c>, which its cache keys miss. So an empty list counts as none.</summary>
    private string WriteAction(string condition, int number)
    {
        var parameters =
            (Matrix == "parameter" ? ", [FromMatrix] string? colour" : "")
            + (HasPaging ? ", [Paging(PageKey = \"p\")] PageRequest paging" : "");
        var models = "m" + (Matrix == "parameter" ? ", new { colour }" : "") + (HasPaging ? ", paging" : "");
        var links = Overrides.Select(change => $"Url.ActionWithQuery(\"A{number}\", {models}{change.Code})");
        var colour = Matrix switch
        {
            "parameter" => "colour",
            "member" => "m.Colour",
            _ => "(string?)null",
        };
        return $$"""

            [HttpGet{{(condition == "" ? "" : $", MatchQuery(\"{condition}\")")}}]
            public object A{{number}}([{{Source}}] {{Name}}Model m{{parameters}}) => new
            {
                run = Guid.NewGuid(),
                bound = new { action = {{number}}, id = m.{{Variable}}, m.Term, tags = m.Tags is [] ? null : m.Tags, colour = {{colour}}{{(
                HasPaging ? ", paging.Page, paging.Size, paging.Sort" : ""
            )}} },
                links = new[] { {{string.Join(", ", links)}} },
            };
            """;
    }
}
