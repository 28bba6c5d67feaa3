using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Net.Http.Headers;

namespace MvcQueryBinding.Tests.Kinds;

/// <summary>Types that stock MVC throws on or leaves empty.</summary>
public class UnusualTypeTests
{
    [TestCase("/tuple?who.first=Kit&who.item2=30", "(Kit, 30)")]
    [TestCase("/tuples?rows[0].point.x=1&rows[0].point.y=2&rows[0].name=a", "((1, 2), a)")]
    [TestCase("/node?title=a", "1")]
    [TestCase("/node?next.title=a", "2")]
    [TestCase("/garden?tree.left.size=2", "2")]
    public async Task What_was_sent_binds_and_nothing_more(string target, string expected)
    {
        await using var app = await TestApp.StartAsync<Api>();

        (await app.GetAsync(target)).Text.ShouldBe(expected);
    }

    [Test]
    public async Task The_frameworks_header_types_bind()
    {
        await using var app = await TestApp.StartAsync<Api>();

        (await app.GetAsync("/tags", "If-Match: \"a\"", "If-None-Match: \"b,c\", W/\"d\"")).Text.ShouldBe(
            "\"a\" \"b,c\"|W/\"d\""
        );
        (await app.GetAsync("/tags", "If-Match: a")).ShouldRefuse("If-Match", "not valid");
        (await app.GetAsync("/tags", "If-None-Match: \"b\", d")).ShouldRefuse("If-None-Match", "not valid");
    }

    [Test]
    public async Task A_stream_gets_the_upload()
    {
        await using var app = await TestApp.StartAsync<Api>();
        using var form = new MultipartFormDataContent { { new StringContent("hello"), "image", "a.txt" } };

        (await app.SendAsync(HttpMethod.Post, "/stream", form)).Text.ShouldBe("hello");
    }

    [Test]
    public async Task A_currency_sign_is_not_blamed_on_the_comma()
    {
        var result = await QueryBinder.Create().BindAsync<Priced>("price=$1,234.50");

        result.Errors.ShouldHaveSingleItem().Message.ShouldBe("The value '$1,234.50' is not valid for Price.");
    }

    [TestCase("price=1.500", "1500")]
    [TestCase("price=1,5", "1.5")]
    [TestCase("price=12.5", null)]
    [TestCase("day=99", null)]
    public async Task A_JSON_converter_undoes_neither_a_forms_culture_nor_the_check_of_enums(string form, string? expected)
    {
        await using var app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc =>
                mvc.AddQueryBinding()
                    .AddJsonOptions(json =>
                    {
                        json.JsonSerializerOptions.Converters.Insert(0, new LenientDecimals());
                        json.JsonSerializerOptions.Converters.Insert(0, new OwnEnumNames());
                    }),
            web => web.UseRequestLocalization("de-DE"),
            ["UseJsonConverters=true"]
        );

        var answer = await app.PostFormAsync("/priced", form);

        (answer.Status == 400 ? null : answer.Text).ShouldBe(expected);
    }

    [Test]
    public async Task A_manual_binder_describes_its_models_anew_after_a_hot_reload()
    {
        var provider = new CountingProvider();
        await using var app = await TestApp.StartAsync([typeof(Api)], mvc =>
            mvc.AddQueryBinding().AddMvcOptions(options => options.ModelBinderProviders.Insert(0, provider))
        );
        var binder = app.Services.GetRequiredService<IQueryBinder>();
        await binder.BindAsync<Priced>("price=1");
        var askedBefore = provider.Asked;

        // Hot reload clears MVC's metadata, and then has the actions listed again.
        typeof(Microsoft.AspNetCore.Mvc.ModelBinding.Metadata.DefaultModelMetadataProvider)
            .GetMethod("ClearCache", System.Reflection.BindingFlags.Instance | System.Reflection.BindingFlags.NonPublic)
            .Invoke(app.Services.GetRequiredService<IModelMetadataProvider>(), []);
        foreach (var actions in app.Services.GetServices<IActionDescriptorProvider>())
        {
            actions.OnProvidersExecuting(new ActionDescriptorProviderContext());
        }

        await binder.BindAsync<Priced>("price=1");

        provider.Asked.ShouldBeGreaterThan(askedBefore);
    }

    [Test]
    public async Task A_blank_row_of_a_form_still_gets_its_value_from_the_query()
    {
        await using var app = await TestApp.StartAsync<Api>();

        (await app.PostFormAsync("/rows?rows[0].name=a", "rows[0]=")).Text.ShouldBe("a");
    }

    public record Row([FromQuery] string? Name, int Qty);

    public record Priced(decimal Price, DayOfWeek? Day);

    public class Node
    {
        public string? Title { get; set; }
        public Node? Next { get; set; }

        [ModelBinder(typeof(StampBinder))]
        public string? Stamp { get; set; }
    }

    public class Grow<T>
    {
        public Grow<List<T>>? Left { get; set; }
        public Grow<T[]>? Right { get; set; }
        public int? Size { get; set; }
    }

    public class Garden
    {
        public Grow<int> Tree { get; set; } = new();
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("tuple")]
        public string Tuple([FromQuery] (string First, int Age) who) => $"{who}";

        [HttpGet("tuples")]
        public string Tuples([FromQuery] List<((int X, int Y) Point, string Name)> rows) => $"{rows.Single()}";

        [HttpGet("node")]
        public int Depth([FromQuery] Node? node) => node is null ? 0 : 1 + Depth(node.Next);

        [HttpGet("garden")]
        public int? Size([FromQuery] Garden garden) => garden.Tree.Left?.Size;

        [HttpGet("tags")]
        public string Tags(
            [FromHeader(Name = "If-Match")] EntityTagHeaderValue? one,
            [FromHeader(Name = "If-None-Match")] EntityTagHeaderValue[]? many
        ) => $"{one} {string.Join<EntityTagHeaderValue>('|', many ?? [])}";

        [HttpPost("stream")]
        public async Task<string> Read([FromForm] Stream image)
        {
            using var reader = new StreamReader(image);
            return await reader.ReadToEndAsync();
        }

        [HttpPost("rows")]
        public string? Rows([FromForm] List<Row> rows) => rows.Single().Name;

        [HttpPost("priced")]
        public string Price([FromForm] Priced priced) => priced.Price.ToString(CultureInfo.InvariantCulture);
    }

    private sealed class StampBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            bindingContext.Result = ModelBindingResult.Success("stamped");
            return Task.CompletedTask;
        }
    }

    private sealed class CountingProvider : IModelBinderProvider
    {
        public int Asked { get; private set; }

        public IModelBinder? GetBinder(ModelBinderProviderContext context)
        {
            Asked += context.Metadata.ModelType == typeof(Priced) ? 1 : 0;
            return null;
        }
    }

    private sealed class LenientDecimals : JsonConverter<decimal>
    {
        public override decimal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            decimal.Parse(reader.GetString(), CultureInfo.InvariantCulture);

        public override void Write(Utf8JsonWriter writer, decimal value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value);
    }

    private sealed class OwnEnumNames : JsonStringEnumConverter;
}
