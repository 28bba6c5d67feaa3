using System.Text.Json;
using System.Text.Json.Serialization;

namespace MvcQueryBinding.Tests.Configuration;

public class JsonSettingsTests
{
    [TestCase(true, 16)]
    [TestCase(false, 10)]
    public async Task A_converter_reads_a_value_only_if_asked(bool isAsked, int expected)
    {
        var binder = QueryBinder.Create(options => options.UseJsonConverters = isAsked);

        var result = await binder.BindAsync<Lookup>("id=10&ids=10,10");

        result.EnsureValid().Id.ShouldBe(new Hex(expected));
        result.Model.Ids.ShouldBe([new Hex(expected), new Hex(expected)]);
    }

    [Test]
    public async Task What_a_converter_throws_on_is_refused()
    {
        var result = await QueryBinder.Create(options => options.UseJsonConverters = true).BindAsync<Lookup>("id=zz");

        var error = result.Errors.ShouldHaveSingleItem();
        (error.Key, error.AttemptedValue).ShouldBe(("Id", "zz"));
    }

    [Test]
    public void A_converter_writes_its_value()
    {
        var query = QueryWriter.Create(options => options.UseJsonConverters = true).Write(new Lookup(new Hex(255), null));

        query.Value.ShouldBe("?id=ff");
    }

    [TestCase("86400")]
    [TestCase("1970-01-02T00:00:00Z")]
    public async Task A_converter_in_the_options_of_MVC_is_asked_before_the_usual_parser(string text)
    {
        await using var app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc => mvc.AddQueryBinding().AddJsonOptions(json => json.JsonSerializerOptions.Converters.Add(new UnixSeconds())),
            settings: ["UseJsonConverters=true"]
        );

        var answer = await app.GetAsync($"/?since={text}");

        answer.ShouldBeJson("""{"since":86400}""");
    }

    [TestCase(true, "Kit")]
    [TestCase(false, null)]
    public async Task The_name_that_Newtonsoft_has_is_a_key_only_if_asked(bool isAsked, string? expected)
    {
        var binder = QueryBinder.Create(options => options.UseJsonPropertyNames = isAsked);

        var result = await binder.BindAsync<Person>("first_name=Kit&last_name=Kit");

        result.EnsureValid().ShouldBe(new Person(expected) { Family = expected });
    }

    public record Lookup(Hex? Id, Hex[]? Ids);

    public record Person([Newtonsoft.Json.JsonProperty("first_name")] string? Given)
    {
        [Newtonsoft.Json.JsonProperty(PropertyName = "last_name")]
        public string? Family { get; init; }
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("/")]
        public object Get(DateTimeOffset since) => new { since };
    }

    private sealed class UnixSeconds : JsonConverter<DateTimeOffset>
    {
        public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            DateTimeOffset.FromUnixTimeSeconds(reader.GetInt64());

        public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.ToUnixTimeSeconds());
    }
}
