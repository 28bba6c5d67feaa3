using Ardalis.SmartEnum;
using Asp.Versioning;
using FluentValidation;
using FluentValidation.AspNetCore;
using NodaTime;

namespace MvcQueryBinding.Tests.OtherLibraries;

[Vogen.ValueObject<int>]
public readonly partial struct CustomerId
{
    private static Vogen.Validation Validate(int value) =>
        value > 0 ? Vogen.Validation.Ok : Vogen.Validation.Invalid("An id is positive.");
}

public class OtherLibrariesTests
{
    [Test]
    public async Task FluentValidation_sees_the_model_in_any_spelling()
    {
        await using var app = await TestApp.StartAsync([typeof(Api)], mvc =>
            mvc.AddQueryBinding().Services.AddFluentValidationAutoValidation().AddScoped<IValidator<Basket>, BasketValidator>()
        );

        var valid = await app.GetAsync("/basket?ids[]=1&ids[]=2");
        var invalid = await app.GetAsync("/basket?ids=1,-2");

        valid.ShouldBeJson("""{"ids":[1,2]}""");
        invalid.ShouldRefuse("ids[1]", "greater");
    }

    [Test]
    public async Task AspVersioning_chooses_the_action_and_binds_its_version()
    {
        await using var app = await TestApp.StartAsync(
            [typeof(First), typeof(Second)],
            mvc => mvc.AddQueryBinding().Services.AddApiVersioning().AddMvc(),
            settings: ["UnknownKeys=Reject", "IgnoredKeys:0=api-version"]
        );

        var first = await app.GetAsync("/versioned?api-version=1.0&ids[]=1");
        var second = await app.GetAsync("/versioned?api-version=2.0&ids[]=1");

        first.ShouldBeJson("""{"ids":[1]}""");
        second.ShouldBeJson("""{"ids":[1],"version":"2.0"}""");
    }

    [Test]
    public async Task NodaTime_binds_through_its_converters_and_is_written_back()
    {
        await using var app = await TestApp.StartAsync<Api>();

        var valid = await app.GetAsync("/times?days=2024-05-01,2024-05-02&at=2024-05-01T08:00:00Z");
        var invalid = await app.GetAsync("/times?days[]=never");

        valid.ShouldBeJson("""["?days=2024-05-01&days=2024-05-02&at=2024-05-01T08%3A00%3A00Z"]""");
        invalid.ShouldRefuse("days", "never");
    }

    [Test]
    public async Task Vogen_and_SmartEnum_bind_as_values_and_are_written_back()
    {
        await using var app = await TestApp.StartAsync([typeof(Api)], mvc =>
            mvc.AddQueryBinding(options => options.AddParser(text => Tier.FromName(text, ignoreCase: true)))
        );

        var full = await app.GetAsync("/customers?main=1&ids=2,3&tiers=gold,Free&quotas[gold]=4");
        var withoutMain = await app.GetAsync("/customers?ids=2");
        var badId = await app.GetAsync("/customers?ids[]=-1");
        var badTier = await app.GetAsync("/customers?tiers=lead");

        full.ShouldBeJson("""["?main=1&ids=2&ids=3&tiers=Gold&tiers=Free&quotas%5BGold%5D=4"]""");
        withoutMain.ShouldBeJson("""["?ids=2"]""");
        badId.ShouldRefuse("ids", "-1");
        badTier.ShouldRefuse("tiers", "lead");
    }

    public sealed class Tier(string name, int value) : SmartEnum<Tier>(name, value)
    {
        public static readonly Tier Free = new(nameof(Free), 0);
        public static readonly Tier Gold = new(nameof(Gold), 1);
    }

    public record Customers(CustomerId Main, CustomerId[]? Ids, Tier[]? Tiers, Dictionary<Tier, int>? Quotas);

    public record Basket(int[] Ids);

    public record Times(LocalDate[] Days, Instant? At);

    public class BasketValidator : AbstractValidator<Basket>
    {
        public BasketValidator() => RuleForEach(basket => basket.Ids).GreaterThan(0);
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("basket")]
        public object Get([FromQuery] Basket basket) => basket;

        [HttpGet("customers")]
        public string[] Get([FromQuery] Customers customers, [FromServices] IQueryWriter writer) =>
            [writer.Write(customers).Value];

        [HttpGet("times")]
        public string[] Get([FromQuery] Times times, [FromServices] IQueryWriter writer) => [writer.Write(times).Value];
    }

    [ApiController, ApiVersion(1.0)]
    public class First : ControllerBase
    {
        [HttpGet("versioned")]
        public object Get([FromQuery] Basket basket) => basket;
    }

    [ApiController, ApiVersion(2.0)]
    public class Second : ControllerBase
    {
        [HttpGet("versioned")]
        public object Get([FromQuery] Basket basket, ApiVersion version) => new { basket.Ids, version = version.ToString() };
    }
}
