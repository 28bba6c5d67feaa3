using System.Globalization;
using System.Net.Mail;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;

namespace MvcQueryBinding.Tests.Configuration;

public class OptionsTests
{
    [TestCase("MaxDeep=3", "MaxDeep")]
    [TestCase("KeyNaming=Snake", "KeyNaming")]
    [TestCase("KeyNaming=7", "SnakeCase")]
    [TestCase("Enabled=maybe", "Enabled")]
    [TestCase("MaxParameters=0", "MaxParameters")]
    [TestCase("MaxParameters=", "MaxParameters")]
    [TestCase("MaxDepth=129", "MaxDepth")]
    [TestCase("MaxDepth:Inner=3", "MaxDepth")]
    [TestCase("IgnoredKeys=utm_*", "IgnoredKeys")]
    public async Task A_wrong_option_stops_start_up_and_is_named(string setting, string named)
    {
        var thrown = await Should.ThrowAsync<OptionsValidationException>(() => TestApp.StartAsync<Api>(setting));

        thrown.Message.ShouldContain(named);
    }

    [Test]
    public async Task Code_wins_over_configuration_wherever_it_is_registered()
    {
        await using var app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc =>
            {
                mvc.Services.Configure<QueryBindingOptions>(options => options.MaxDepth = 7);
                mvc.AddQueryBinding(options => options.KeyNaming = KeyNaming.KebabCase);
            },
            settings: ["KeyNaming=SnakeCase", "MaxDepth=3", "MaxParameters=9"]
        );

        var options = app.Services.GetRequiredService<IOptions<QueryBindingOptions>>().Value;

        (options.KeyNaming, options.MaxDepth, options.MaxParameters).ShouldBe((KeyNaming.KebabCase, 7, 9));
    }

    [Test]
    public async Task Another_section_takes_the_place_of_the_usual_one()
    {
        var section = new ConfigurationBuilder().AddCommandLine(["--Api:MaxDepth=5"]).Build().GetSection("Api");
        await using var app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc => mvc.AddQueryBinding(section),
            settings: ["MaxParameters=9"]
        );

        var options = app.Services.GetRequiredService<IOptions<QueryBindingOptions>>().Value;

        (options.MaxDepth, options.MaxParameters).ShouldBe((5, 10000));
    }

    [Test]
    public void Adding_the_library_twice_registers_it_once()
    {
        static MvcOptions After(Action<IMvcCoreBuilder> add)
        {
            var builder = new ServiceCollection().AddLogging().AddMvcCore();
            add(builder);
            return builder.Services.BuildServiceProvider().GetRequiredService<IOptions<MvcOptions>>().Value;
        }

        var never = After(_ => { });
        var once = After(mvc => mvc.AddQueryBinding());
        var twice = After(mvc => mvc.AddQueryBinding().AddQueryBinding());

        once.ModelBinderProviders.Count.ShouldBe(never.ModelBinderProviders.Count + 2);
        twice.ModelBinderProviders.Count.ShouldBe(once.ModelBinderProviders.Count);
        twice.ValueProviderFactories.Count.ShouldBe(once.ValueProviderFactories.Count);
    }

    [Test]
    public async Task MVCs_own_limits_count_when_the_app_has_changed_them()
    {
        await using var app = await TestApp.StartAsync([typeof(Api)], mvc => mvc.AddQueryBinding()
                .AddMvcOptions(options =>
                {
                    options.MaxModelBindingCollectionSize = 2;
                    options.MaxValidationDepth = 8;
                    options.MaxModelBindingRecursionDepth = 6;
                }));

        var tooLong = await app.GetAsync("/search?ids=1,2,3");
        var deepest = await app.GetAsync("/search?filter[filters][0][filters][0][field]=a");
        var tooDeep = await app.GetAsync("/search?filter[filters][0][filters][0][filters][0][field]=a");

        tooLong.ShouldRefuse("ids", "2");
        deepest.Status.ShouldBe(200);
        tooDeep.ShouldRefuse("filter", "6");
    }

    [Test]
    public async Task A_greater_depth_works_through_validation()
    {
        await using var app = await TestApp.StartAsync<Api>("MaxDepth=100");
        var key = string.Concat(Enumerable.Repeat("next.", 98));

        var valid = await app.GetAsync($"/chain?{key}stars=3");
        var outOfRange = await app.GetAsync($"/chain?{key}stars=9");
        var notANumber = await app.GetAsync($"/chain?{key}stars=x");

        valid.Status.ShouldBe(200);
        outOfRange.ShouldRefuse("next", "between");
        notANumber.ShouldRefuse("next", "not valid");
    }

    [Test]
    public async Task A_parser_serves_members_elements_keys_and_the_writer()
    {
        await using var app = await TestApp.StartAsync([typeof(Api)], mvc => mvc.AddQueryBinding(options =>
                options
                    .AddParser(text => new MailAddress(text), address => address.Address)
                    .AddParser(
                        (string text, IFormatProvider culture, out Percent value) =>
                        {
                            var isOk = int.TryParse(text.TrimEnd('%'), culture, out var number);
                            value = new(number);
                            return isOk;
                        },
                        value => string.Create(CultureInfo.InvariantCulture, $"{value.Number}%")
                    )
            ));

        var valid = await app.GetAsync("/mail?from=a@x.example&to[]=b@x.example&shares[c@x.example]=5%25&cuts=1%25,2");
        var badMember = await app.GetAsync("/mail?from=nobody");
        var badKey = await app.GetAsync("/mail?shares[nobody]=1");

        valid.ShouldBeJson("""{"query":"?from=a@x.example&to=b@x.example&shares[c@x.example]=5%&cuts=1%&cuts=2%"}""");
        badMember.ShouldRefuse("from", "nobody");
        badKey.ShouldRefuse("shares", "nobody");
    }

    [Test]
    public async Task A_parsed_type_is_one_value_to_the_validator_too()
    {
        await using var app = await TestApp.StartAsync([typeof(Api)], mvc =>
            mvc.AddQueryBinding(options => options.AddParser(text => new Touchy(text)))
        );

        var answer = await app.GetAsync("/touchy?one=a&many=b");

        answer.ShouldBeJson("""{"texts":"ab"}""");
    }

    [Test]
    public async Task Plans_are_made_anew_when_MVC_lists_its_actions_anew()
    {
        await using var app = await TestApp.StartAsync<Api>();
        var catalog = app.Services.GetRequiredService<BindingServices>().Catalog;
        var before = catalog.PlanFor(typeof(Chain), default);

        var setup = app.Services.GetServices<IActionDescriptorProvider>().OfType<MvcQueryBinding.Setup.ActionSetup>().Single();

        setup.OnProvidersExecuting(new());

        var after = catalog.PlanFor(typeof(Chain), default);
        after.ShouldNotBeSameAs(before);
    }

    public readonly record struct Percent(int Number);

    public record Touchy(string Text)
    {
        public string Scope => throw new NotSupportedException();
    }

    public record Mail(MailAddress? From, MailAddress[]? To, Dictionary<MailAddress, Percent>? Shares, Percent[]? Cuts);

    public record Chain(Chain? Next, [Range(1, 5)] int? Stars);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("search")]
        public object Search([FromQuery] Models.Record.Search search) => search;

        [HttpGet("touchy")]
        public object Get([FromQuery] Touchy one, [FromQuery] Touchy[] many) => new { texts = one.Text + many[0].Text };

        [HttpGet("chain")]
        public object Get([FromQuery] Chain chain) => chain;

        [HttpGet("mail")]
        public object Get([FromQuery] Mail mail, [FromServices] IQueryWriter writer) =>
            new { query = Uri.UnescapeDataString(writer.Write(mail).Value) };
    }
}
