using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Hosting;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using static MvcQueryBinding.Tests.Cases.TypesController;

namespace MvcQueryBinding.Tests.Kinds;

public class TypesTests
{
    private static readonly IQueryBinder Binder = QueryBinder.Create();

    [TestCase("delivery.by=post&delivery.kilos=2&deliveries[0].by=2&pet.$type=cat")]
    [TestCase("named[a].by=post&named[a].kilos=1&pet.name=a")]
    public async Task A_derived_type_is_written_with_its_discriminator(string query)
    {
        var result = await Binder.BindAsync<Home>(query);

        await ShouldBeWrittenAs(result.EnsureValid(), query);
    }

    [TestCase("user=1&users=2&users=3&email=a@b&bosses[4]=5&owner=6")]
    public async Task A_wrapper_is_written_as_its_value(string query)
    {
        var result = await Binder.BindAsync<People>(query);

        await ShouldBeWrittenAs(result.EnsureValid(), query);
    }

    [TestCase("value[0]=a&values=b")]
    [TestCase("value[a.b][0][c]=d&node=text")]
    [TestCase("""node={"a":[1,null]}&element=[]&nodes[a]=[true]""")]
    public async Task An_untyped_member_is_written_in_its_shape(string query)
    {
        var result = await Binder.BindAsync<Loose>(query);

        await ShouldBeWrittenAs(result.EnsureValid(), query);
    }

    [Test]
    public void A_model_that_a_base_type_lists_is_written_with_its_discriminator()
    {
        var model = new Post(2, null);

        var query = QueryWriter.Create().Write(model);

        query.Value.ShouldBe("?by=post&kilos=2");
    }

    [TestCase("pet.$type=cat&pet.lives=1&pet.name=a", "pet.name", null, """{"pet":{"name":"a"}}""")]
    [TestCase("pet.$type=cat&pet.lives=1", null, "pet.lives", """{"pet":{"$type":"cat","lives":9}}""")]
    [TestCase("delivery.by=2&delivery.shop=a", "delivery.shop", null, """{"delivery":{"by":2,"isPaid":false,"shop":"a"}}""")]
    public async Task A_discriminator_gets_past_no_field_list(string query, string? allowed, string? disallowed, string expected)
    {
        var result = await Binder.BindAsync(query, Fields<Home>(allowed, disallowed));

        Json.Of(result.EnsureValid()).ShouldBe(expected);
    }

    [TestCase("value[a]=1&value[b]=2", "value.a", null, """{"value":{"a":"1"}}""")]
    [TestCase("value=1", "value.a", null, "{}")]
    [TestCase("""node={"a":{"secret":1,"b":2}}""", null, "node.a.secret", """{"node":{"a":{"b":2}}}""")]
    public async Task The_field_lists_reach_into_an_untyped_member(
        string query,
        string? allowed,
        string? disallowed,
        string expected
    )
    {
        var result = await Binder.BindAsync(query, Fields<Loose>(allowed, disallowed));

        Json.Of(result.EnsureValid()).ShouldBe(expected);
    }

    [Test]
    public async Task Neither_an_alias_nor_a_bare_value_gets_past_a_field_list()
    {
        var byAlias = await Binder.BindAsync("q=a", Fields<Renamed>(null, "term"));
        var byBareValue = await Binder.BindAsync("user=1&users=2", Fields<People>(null, "*.number"));

        byAlias.EnsureValid().Term.ShouldBeNull();
        Json.Of(byBareValue.EnsureValid()).ShouldBe("""{"users":[]}""");
    }

    [TestCase("/delivery?by=2", """{"by":2,"isPaid":false}""")]
    [TestCase("/user?user=7", """{"number":7}""")]
    [TestCase("/routed/7?page=2", """{"user":{"number":7},"page":2}""")]
    [TestCase("/object?a[]=1&b.c=2", """{"a":["1"],"b":{"c":"2"}}""")]
    [TestCase("/node?node[0]=a&other=b", """["a"]""")]
    public async Task Each_kind_binds_in_a_minimal_API(string target, string expected)
    {
        await using var app = await TestApp.StartAsync(
            _ => { },
            host =>
            {
                host.MapGet("/delivery", (Query<IDelivery> delivery) =>
                    Json.Sorted(JsonSerializer.SerializeToNode(delivery.Value, Json.Options))
                );
                host.MapGet("/user", (Query<UserId> user) => Json.Of(user.Value));
                host.MapGet("/routed/{id}", (Query<Routed> routed) => Json.Of(routed.Value));
                host.MapGet("/object", (Query<JsonObject> all) => Json.Of(all.Value));
                host.MapGet("/node", (Query<JsonNode> node) => Json.Of(node.Value));
            }
        );

        var answer = await app.GetAsync(target);

        answer.ShouldBeJson(expected);
    }

    [Test]
    public async Task By_hand_an_untyped_model_is_the_whole_query()
    {
        var result = await Binder.BindAsync<JsonElement>("a=1&b[]=2");

        Json.Of(result.EnsureValid()).ShouldBe("""{"a":"1","b":["2"]}""");
    }

    [Test]
    public async Task The_callers_object_keeps_its_type()
    {
        var options = new BindOptions<Home> { Existing = new() { Pet = new Cat() } };

        var result = await Binder.BindAsync("pet.$type=dog", options);

        result.Errors.ShouldHaveSingleItem().Message.ShouldContain("another type");
    }

    [Test]
    public async Task FSharp_options_lists_and_maps_bind()
    {
        var valid = await Binder.BindAsync<Functional>("page=2&ids[]=1&ids[]=2&meta[a]=3&tags=x,y&price[min]=4");
        var valueOption = await Binder.BindAsync<Tuple<FSharpValueOption<int>>>("item1=5");
        var invalid = await Binder.BindAsync<Functional>("page=x");
        var model = valid.EnsureValid();
        var written = QueryWriter.Create().Write(model);
        var readBack = await Binder.BindAsync<Functional>(written.Value);

        (model.Page.Value, model.Meta["a"], model.Price.Value.Min, model.Term).ShouldBe((2, 3, 4, null));
        model.Ids.ShouldBe([1, 2]);
        model.Tags.Value.ShouldBe(["x", "y"]);
        valueOption.Errors.ShouldHaveSingleItem().Message.ShouldContain("no member that can be bound");
        invalid.Errors.ShouldHaveSingleItem().Message.ShouldBe("The value 'x' is not valid for Page.");
        Json.Of(readBack.EnsureValid()).ShouldBe(Json.Of(model));
    }

    [TestCase("", false, null)]
    [TestCase("age=", true, null)]
    [TestCase("age=5", true, 5)]
    public async Task A_parser_for_a_struct_may_accept_the_empty_value(string query, bool wasSent, int? value)
    {
        var binder = QueryBinder.Create(options =>
            options.AddParser(text => new Sent(true, text == "" ? null : int.Parse(text, CultureInfo.InvariantCulture)))
        );

        var result = await binder.BindAsync<Patch>(query);

        result.EnsureValid().Age.ShouldBe(new Sent(wasSent, value));
    }

    [Test]
    public async Task An_empty_value_stays_null_where_it_can_be_and_an_error_where_the_parser_refuses_it()
    {
        var binder = QueryBinder.Create(options =>
            options.AddParser(text => new Sent(true, int.Parse(text, CultureInfo.InvariantCulture)))
        );

        var nullable = await binder.BindAsync<Patch>("optional=");
        var nonNullable = await binder.BindAsync<Patch>("age=");

        nullable.EnsureValid().Optional.ShouldBeNull();
        nonNullable.Errors.ShouldHaveSingleItem().Code.ShouldBe(QueryErrorCode.Required);
    }

    [TestCase("Development", 1)]
    [TestCase("Production", 0)]
    public async Task Start_up_warns_once_of_a_member_that_nothing_can_bind(string environment, int count)
    {
        await using var app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc => mvc.AddQueryBinding(),
            host => host.Services.GetRequiredService<IHostEnvironment>().EnvironmentName = environment
        );

        if (count > 0)
        {
            await app.Logs.WaitForAsync("can bind");
        }

        app.Logs.Lines.Count.ShouldBe(count);
        app.Logs.Lines.ShouldAllBe(line =>
            line.Contains("Api.First") && line.Contains("Report.Sources") && line.Contains("AddParser")
        );
    }

    private static BindOptions<T> Fields<T>(string? allowed, string? disallowed) =>
        new() { AllowedFields = allowed is null ? null : [allowed], DisallowedFields = disallowed is null ? [] : [disallowed] };

    /// <summary>The default style must give this query, and every style must bind back to the model.</summary>
    private static async Task ShouldBeWrittenAs<T>(T model, string query)
    {
        var writer = QueryWriter.Create();

        var usual = writer.Write(model).Value;

        Uri.UnescapeDataString(usual).ShouldBe($"?{query}");
        foreach (var style in Enum.GetValues<QueryStyle>())
        {
            var text = writer.Write(model, style).Value;
            var readBack = await Binder.BindAsync<T>(text);

            Json.Of(readBack.EnsureValid()).ShouldBe(Json.Of(model), text);
        }
    }

    public record Functional(
        FSharpOption<int>? Page,
        FSharpOption<string>? Term,
        FSharpList<int>? Ids,
        FSharpMap<string, int>? Meta,
        FSharpOption<FSharpList<string>>? Tags,
        FSharpOption<Models.Record.Bounds>? Price
    );

    public readonly record struct Sent(bool WasSent, int? Value);

    public record Patch(Sent Age, Sent? Optional);

    public class Report
    {
        public FileInfo[]? Sources { get; set; }

        [Microsoft.AspNetCore.Mvc.ModelBinding.BindNever]
        public FileInfo? Guarded { get; set; }

        public IDelivery? Delivery { get; set; }

        public IComparable Computed => Sources.Length;
    }

    public class Api : ControllerBase
    {
        [HttpGet("first")]
        public object First([FromQuery] Report report) => report;

        [HttpGet("second")]
        public object Second([FromQuery] Report report) => report;
    }
}
