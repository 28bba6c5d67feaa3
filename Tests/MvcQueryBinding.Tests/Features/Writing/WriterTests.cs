using Microsoft.AspNetCore.Mvc.Routing;
using MvcQueryBinding.Tests.Cases;
using MvcQueryBinding.Tests.Models;
using MvcQueryBinding.Tests.Models.Record;

namespace MvcQueryBinding.Tests.Writing;

public class WriterTests
{
    [TestCase(QueryStyle.Repeated, "?state=top&ids=1&ids=2&price.min=3&lines[0].sku=a&meta[k]=v")]
    [TestCase(QueryStyle.Brackets, "?state=top&ids[]=1&ids[]=2&price[min]=3&lines[0][sku]=a&meta[k]=v")]
    [TestCase(QueryStyle.Indexed, "?state=top&ids[0]=1&ids[1]=2&price[min]=3&lines[0][sku]=a&meta[k]=v")]
    [TestCase(QueryStyle.Comma, "?state=top&ids=1,2&price.min=3&lines[0].sku=a&meta[k]=v")]
    public void Each_style_leaves_out_defaults_and_what_is_never_bound(QueryStyle style, string expected)
    {
        var model = new Search(
            0,
            State: State.BestRated,
            Ids: [1, 2],
            Price: new(3),
            Lines: [new("a", Discount: 5)],
            Meta: new() { ["k"] = "v" },
            IsAdmin: true
        );

        var query = Readable(model, style);

        query.ShouldBe(expected);
    }

    [Test]
    public void A_model_with_only_defaults_is_no_query()
    {
        var model = new Models.Mutable.Search();

        var query = QueryWriter.Create().Write(model);

        query.HasValue.ShouldBeFalse();
    }

    [Test]
    public void Text_cannot_break_out_of_its_value()
    {
        var model = new Dictionary<string, string> { ["a&b"] = "x#y=<z> +" };

        var query = QueryWriter.Create().Write(model);

        query.Value.ShouldBe("?a%26b=x%23y%3D%3Cz%3E%20%2B");
    }

    [Test]
    public async Task A_dictionary_is_written_as_the_whole_query()
    {
        var model = new Dictionary<string, int[]> { ["a.0"] = [1], ["b"] = [2, 3] };

        var query = QueryWriter.Create().Write(model);
        var readBack = await QueryBinder.Create().BindAsync<Dictionary<string, int[]>>(query.Value);

        Json.Of(readBack.EnsureValid()).ShouldBe(Json.Of(model));
    }

    [Test]
    public void Declared_names_and_formats_are_used()
    {
        var withFormats = new AttributesController.Model(["a", "b"], null, ["x,y"], ["p", "q"], new(2024, 1, 2), null);
        var kebabWriter = QueryWriter.Create(options => options.KeyNaming = KeyNaming.KebabCase);

        var renamed = Readable(new ParametersController.Renamed("1", "2", null));
        var overlapping = Readable(new OddModelsController.Overlap { Size = 5, Flat = new(1) }, QueryStyle.Brackets);
        var formatted = Readable(withFormats, QueryStyle.Comma);
        var kebab = kebabWriter.Write(new { MaxPrice = 1.5 });

        renamed.ShouldBe("?a=1&b=2");
        overlapping.ShouldBe("?page[size]=5&min=1");
        formatted.ShouldBe("""?pipes=a|b&commas=["x,y"]&whole=p&whole=q&day=02.01.2024""");
        kebab.Value.ShouldBe("?max-price=1.5");
    }

    [Test]
    public async Task What_differs_from_an_initialiser_is_written()
    {
        var result = await QueryBinder
            .Create()
            .BindAsync<OddModelsController.Defaults>("rate=0&names=a&price[min]=&price[max]=2");

        var query = Readable(result.EnsureValid());

        query.ShouldBe("?rate=0&names=a&price.min=&price.max=2");
    }

    [Test]
    public void A_required_member_is_written_even_when_it_is_zero()
    {
        var model = new ParametersController.Demanding { Store = 0 };

        var query = Readable(model);

        query.ShouldBe("?store=0");
    }

    [Test]
    public void What_cannot_be_written_is_refused_by_name()
    {
        var cycle = new Models.Mutable.Node { Filters = [] };
        cycle.Filters.Add(cycle);
        var hidden = new OddModelsController.Hidden("a", null, null);

        var forCycle = Should.Throw<NotSupportedException>(() => Readable(cycle));
        var forHidden = Should.Throw<NotSupportedException>(() => Readable(hidden));
        var forList = Should.Throw<ArgumentException>(() => Readable(new[] { 1 }));

        forCycle.Message.ShouldContain("contains itself");
        forHidden.Message.ShouldContain("'secret'");
        forList.Message.ShouldContain("no keys");
    }

    [Test]
    public async Task A_link_takes_route_members_and_query_members_from_the_model()
    {
        await using var app = await TestApp.StartAsync<Api>();

        var answer = await app.GetAsync("/shops/5/back_order?tags=a,b");

        answer.ShouldBeJson("""{"link":"/shops/5/BackOrder?from=x&tags%5B%5D=a&tags%5B%5D=b#top"}""");
    }

    private static string Readable(object model, QueryStyle style = QueryStyle.Repeated) =>
        Uri.UnescapeDataString(QueryWriter.Create().Write(model, style).Value);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("shops/{id}/{state}")]
        public object Shop([FromQuery] OddModelsController.Routed model) =>
            new
            {
                link = Url.ActionWithQuery(
                    new UrlActionContext
                    {
                        Action = nameof(Shop),
                        Values = new { from = "x" },
                        Fragment = "top",
                    },
                    QueryStyle.Brackets,
                    model
                ),
            };
    }
}
