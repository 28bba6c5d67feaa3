using Microsoft.AspNetCore.Mvc.Routing;
using MvcQueryBinding.Tests.Cases;
using MvcQueryBinding.Tests.Models;
using MvcQueryBinding.Tests.Models.Record;

namespace MvcQueryBinding.Tests.Features;

public class WriterTests
{
    [TestCase(QueryStyle.Repeated, "?state=top&ids=1&ids=2&price.min=3&lines[0].sku=a&meta[k]=v")]
    [TestCase(QueryStyle.Brackets, "?state=top&ids[]=1&ids[]=2&price[min]=3&lines[0][sku]=a&meta[k]=v")]
    [TestCase(QueryStyle.Indexed, "?state=top&ids[0]=1&ids[1]=2&price[min]=3&lines[0][sku]=a&meta[k]=v")]
    [TestCase(QueryStyle.Comma, "?state=top&ids=1,2&price.min=3&lines[0].sku=a&meta[k]=v")]
    public void Each_style_leaves_out_defaults_and_what_is_never_bound(QueryStyle style, string expected) =>
        Readable(
                new Search(
                    0,
                    State: State.BestRated,
                    Ids: [1, 2],
                    Price: new(3),
                    Lines: [new("a", Discount: 5)],
                    Meta: new() { ["k"] = "v" },
                    IsAdmin: true
                ),
                style
            )
            .ShouldBe(expected);

    [Test]
    public void A_model_with_only_defaults_is_no_query() =>
        QueryWriter.Create().Write(new Models.Mutable.Search()).HasValue.ShouldBeFalse();

    [Test]
    public void Text_cannot_break_out_of_its_value() =>
        QueryWriter
            .Create()
            .Write(new Dictionary<string, string> { ["a&b"] = "x#y=<z> +" })
            .Value.ShouldBe("?a%26b=x%23y%3D%3Cz%3E%20%2B");

    [Test]
    public async Task A_dictionary_is_written_as_the_whole_query()
    {
        var model = new Dictionary<string, int[]> { ["a.0"] = [1], ["b"] = [2, 3] };

        Json.Of(
                (
                    await QueryBinder.Create().BindAsync<Dictionary<string, int[]>>(QueryWriter.Create().Write(model).Value)
                ).EnsureValid()
            )
            .ShouldBe(Json.Of(model));
    }

    [Test]
    public void Declared_names_and_formats_are_used()
    {
        Readable(new ParametersController.Renamed("1", "2", null)).ShouldBe("?a=1&b=2");
        Readable(new OddModelsController.Overlap { Size = 5, Flat = new(1) }, QueryStyle.Brackets)
            .ShouldBe("?page[size]=5&min=1");
        Readable(new AttributesController.Model(["a", "b"], null, ["x,y"], ["p", "q"], new(2024, 1, 2), null), QueryStyle.Comma)
            .ShouldBe("""?pipes=a|b&commas=["x,y"]&whole=p&whole=q&day=02.01.2024""");
        QueryWriter
            .Create(options => options.KeyNaming = KeyNaming.KebabCase)
            .Write(new { MaxPrice = 1.5 })
            .Value.ShouldBe("?max-price=1.5");
    }

    [Test]
    public async Task What_differs_from_an_initialiser_is_written()
    {
        var model = (
            await QueryBinder.Create().BindAsync<OddModelsController.Defaults>("rate=0&names=a&price[min]=&price[max]=2")
        ).EnsureValid();

        Readable(model).ShouldBe("?rate=0&names=a&price.min=&price.max=2");
    }

    [Test]
    public void A_required_member_is_written_even_when_it_is_zero() =>
        Readable(new ParametersController.Demanding { Store = 0 }).ShouldBe("?store=0");

    [Test]
    public void What_cannot_be_written_is_refused_by_name()
    {
        var cycle = new Models.Mutable.Node { Filters = [] };
        cycle.Filters.Add(cycle);

        Should.Throw<NotSupportedException>(() => Readable(cycle)).Message.ShouldContain("contains itself");
        Should
            .Throw<NotSupportedException>(() => Readable(new OddModelsController.Hidden("a", null, null)))
            .Message.ShouldContain("'secret'");
        Should.Throw<ArgumentException>(() => Readable(new[] { 1 })).Message.ShouldContain("no keys");
    }

    [Test]
    public async Task A_link_takes_route_members_and_query_members_from_the_model()
    {
        await using var app = await TestApp.StartAsync<Api>();

        (await app.GetAsync("/shops/5/back_order?tags=a,b")).ShouldBeJson(
            """{"link":"/shops/5/BackOrder?from=x&tags%5B%5D=a&tags%5B%5D=b#top"}"""
        );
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
