using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.Annotations;
using Swashbuckle.AspNetCore.Swagger;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MvcQueryBinding.Tests.OpenApi;

public class SwashbuckleTests : DocumentTests
{
    [Test]
    public async Task A_conflict_that_no_condition_resolves_is_still_an_error()
    {
        await using var app = await TestApp.StartAsync([typeof(Clashing)], mvc =>
            Register(mvc.AddQueryBinding().Services, Use.Package)
        );
        var generator = app.Services.GetRequiredService<ISwaggerProvider>();

        var thrown = Should.Throw<SwaggerGeneratorException>(() => generator.GetSwagger("v1"));

        thrown.Message.ShouldContain("Clashing.Other");
    }

    [Test]
    public async Task What_the_app_hid_stays_hidden()
    {
        var document = await GenerateAsync([typeof(Hiding)]);

        var operation = document["paths"]["/modes"]["get"];
        operation["parameters"].AsArray().Select(one => (string)one["name"]).ShouldBe(["shown", "mode"]);
        operation["parameters"][1]["schema"]["enum"].ToJsonString().ShouldBe("""["plain"]""");
    }

    protected override string ContentSchema => "x-jsonschema-contentSchema";

    protected override void Register(IServiceCollection services, Use use) =>
        services.AddSwaggerGen(options =>
        {
            options.SwaggerDoc("v1", new OpenApiInfo { Title = "Tests", Version = "1" });
            options.CustomSchemaIds(type => string.Concat(type.ToString().Where(char.IsAsciiLetterOrDigit)));
            options.IgnoreObsoleteActions();
            options.MapType<Guid>(() => new OpenApiSchema { Type = JsonSchemaType.String, Format = "mapped" });
            if (use == Use.Package)
            {
                options.AddQueryBinding();
                return;
            }

            options.OperationFilter<Stamp>();
            if (use == Use.Both)
            {
                options.AddQueryBinding();
            }

            options.OperationFilter<Stamp>();
        });

    protected override string Map(WebApplication app)
    {
        app.MapSwagger();
        return "/swagger/v1/swagger.json";
    }

    public record Flags(int Shown, [property: SwaggerIgnore] bool Debug, [SwaggerIgnore] bool Trace);

    [ApiController]
    public class Hiding : ControllerBase
    {
        [HttpGet("modes"), MatchQuery("mode=plain")]
        public int Plain([FromQuery] Flags flags) => flags.Shown;

        [HttpGet("modes"), MatchQuery("mode=admin"), SwaggerIgnore]
        public int Admin(int user) => user;

        [HttpGet("modes"), MatchQuery("mode=old"), Obsolete("Use plain.")]
        public int Old(int legacy) => legacy;
    }

    [ApiController]
    public class Clashing : ControllerBase
    {
        [HttpGet("same")]
        public int One() => 1;

        [HttpGet("same")]
        public int Other() => 2;
    }
}
