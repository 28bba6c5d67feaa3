using Asp.Versioning;
using FluentValidation;
using FluentValidation.AspNetCore;
using NodaTime;

namespace MvcQueryBinding.Tests.Framework;

public class OtherLibrariesTests
{
    [Test]
    public async Task FluentValidation_sees_the_model_in_any_spelling()
    {
        await using var app = await TestApp.StartAsync([typeof(Api)], mvc => mvc.AddQueryBinding().Services.AddFluentValidationAutoValidation().AddScoped<IValidator<Basket>, BasketValidator>());

        (await app.GetAsync("/basket?ids[]=1&ids[]=2")).ShouldBeJson("""{"ids":[1,2]}""");
        (await app.GetAsync("/basket?ids=1,-2")).ShouldRefuse("ids[1]", "greater");
    }

    [Test]
    public async Task AspVersioning_chooses_the_action_and_binds_its_version()
    {
        await using var app = await TestApp.StartAsync(
            [typeof(First), typeof(Second)], mvc => mvc.AddQueryBinding().Services.AddApiVersioning().AddMvc(), settings: ["UnknownKeys=Reject", "IgnoredKeys:0=api-version"]);

        (await app.GetAsync("/versioned?api-version=1.0&ids[]=1")).ShouldBeJson("""{"ids":[1]}""");
        (await app.GetAsync("/versioned?api-version=2.0&ids[]=1")).ShouldBeJson("""{"ids":[1],"version":"2.0"}""");
    }

    [Test]
    public async Task NodaTime_binds_through_its_converters_and_is_written_back()
    {
        await using var app = await TestApp.StartAsync<Api>();

        (await app.GetAsync("/times?days=2024-05-01,2024-05-02&at=2024-05-01T08:00:00Z")).ShouldBeJson("""["?days=2024-05-01&days=2024-05-02&at=2024-05-01T08%3A00%3A00Z"]""");
        (await app.GetAsync("/times?days[]=never")).ShouldRefuse("days", "never");
    }

    public record Basket(int[] Ids);

    public record Times(LocalDate[] Days, Instant? At);

    public class BasketValidator : AbstractValidator<Basket>
    {
        public BasketValidator() => RuleForEach(basket => basket.Ids).GreaterThan(0);
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("basket")] public object Get([FromQuery] Basket basket) => basket;

        [HttpGet("times")] public string[] Get([FromQuery] Times times, [FromServices] IQueryWriter writer) => [writer.Write(times).Value];
    }

    [ApiController, ApiVersion(1.0)]
    public class First : ControllerBase
    {
        [HttpGet("versioned")] public object Get([FromQuery] Basket basket) => basket;
    }

    [ApiController, ApiVersion(2.0)]
    public class Second : ControllerBase
    {
        [HttpGet("versioned")] public object Get([FromQuery] Basket basket, ApiVersion version) => new { basket.Ids, version = version.ToString() };
    }
}
