using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Logging;

namespace MvcQueryBinding.Tests.Sources;

public class ClaimTests
{
    private const string Secret = "s3cret";

    private static readonly string[] Shapes =
    [
        "mutable",
        "record",
        "on-property",
        "constructor",
        "struct",
        "derived",
        "mapped",
        "uncalled",
        "second",
    ];

    private static readonly string[] Attempts =
    [
        "userName=eve",
        "USERNAME=eve",
        "user_name=eve",
        "sub=eve",
        "old=eve",
        "userName[]=eve",
        "[userName]=eve",
        "m.userName=eve",
        "m[userName]=eve",
        "!userName=eve",
        "_userName=on",
        """m={"userName":"eve","old":"eve","kind":"a"}""",
    ];

    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() => _app = await StartAsync("KeyNaming=SnakeCase", "FieldMarkers=true");

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [Test]
    public async Task No_key_stands_in_for_a_claim([ValueSource(nameof(Shapes))] string shape, [Values("kit", null)] string? user)
    {
        string[] headers = user is null ? [] : [$"Claims: sub={user}"];

        foreach (var attempt in Attempts)
        {
            var keys = $"{attempt}&{(attempt.StartsWith('m') ? "m." : "")}kind=a";
            var form = new StringContent(keys, null, "application/x-www-form-urlencoded");

            var fromQuery = await _app.GetAsync($"/{shape}?{keys}", headers);
            var fromForm = await _app.SendAsync(HttpMethod.Post, $"/{shape}", form, headers);

            (fromQuery.Status, (string)fromQuery.Body["userName"]).ShouldBe((200, user), keys);
            (fromForm.Status, (string)fromForm.Body["userName"]).ShouldBe((200, user), keys);
        }
    }

    [TestCase("""{"userName":"eve","inner":{"userName":"eve"},"rows":[{"old":"eve"}]}""")]
    [TestCase("""{"USERNAME":"eve","inner":"{\"userName\":\"eve\"}","rows":[{"sub":"eve","kind":"a"}]}""")]
    public async Task No_JSON_stands_in_for_a_claim(string body)
    {
        var answer = await _app.PostJsonAsync("/flat", body);

        answer.Status.ShouldBe(200, answer.Text);
        answer.Text.ShouldNotContain("eve");
    }

    [Test]
    public async Task A_list_gets_each_claim_whole()
    {
        var answer = await _app.GetAsync("/parameters?tenant=9&roles=admin", """Claims: role=a,b&role=["c"]""");

        answer.ShouldBeJson("""{"roles":["a,b","[\"c\"]"]}""");
    }

    [TestCase("/parameters", "tenant")]
    [TestCase("/picky", "code")]
    [TestCase("/picky", "sub")]
    [TestCase("/own-binder", "sub")]
    public async Task A_bad_claim_is_in_no_error_and_no_log(string path, string type)
    {
        await using var app = await StartAsync();

        var answer = await app.GetAsync(path, $"Claims: {type}={Secret}");

        answer.Status.ShouldBe(400);
        answer.Text.ShouldNotContain(Secret);
        app.Logs.Lines.ShouldNotBeEmpty();
        app.Logs.Lines.ShouldAllBe(line => !line.Contains(Secret));
    }

    [Test]
    public async Task The_keys_of_a_dictionary_in_a_claim_are_in_no_error([Values("/limits", "/limits/member")] string path)
    {
        var answer = await _app.GetAsync(path, $$$"""Claims: limits={"{{{Secret}}}":{"size":0,"name":"a"}}""");

        answer.ShouldRefuse("*", "between 1 and 9");
        answer.Text.ShouldNotContain(Secret);
    }

    [Test]
    public async Task A_decorator_of_the_binder_factory_keeps_claims_working()
    {
        await using var app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc =>
            {
                var services = mvc.AddQueryBinding().Services;
                var inner = services.Last(service => service.ServiceType == typeof(IModelBinderFactory)).ImplementationFactory;
                services.AddSingleton<IModelBinderFactory>(provider => new Decorator((IModelBinderFactory)inner(provider)));
            },
            host => host.UseClaimsHeader()
        );

        (await app.GetAsync("/record?userName=eve", "Claims: sub=kit")).ShouldBeJson("""{"userName":"kit"}""");
    }

    [Test]
    public async Task A_key_for_a_claim_is_unknown()
    {
        await using var app = await StartAsync("UnknownKeys=Reject");

        var answer = await app.GetAsync("/record?userName=eve");

        answer.ShouldRefuse("userName", "not known");
    }

    [Test]
    public async Task A_claim_holds_in_a_stock_action(
        [Values("Enabled=false", "Observe=true")] string setting,
        [Values("mutable", "record", "on-property", "uncalled", "second")] string shape
    )
    {
        await using var app = await StartAsync(setting);

        var signedIn = await app.GetAsync($"/{shape}?userName=eve&kind=a", "Claims: sub=kit");
        var anonymous = await app.GetAsync($"/{shape}?userName=eve&kind=a");

        signedIn.ShouldBeJson("""{"userName":"kit","kind":"a"}""");
        anonymous.ShouldBeJson("""{"kind":"a"}""");
    }

    [Test]
    public async Task A_body_model_with_a_claim_stops_its_action([Values("inferred", "nested", "member")] string path)
    {
        var answer = await _app.PostJsonAsync($"/body/{path}", """{"userName":"eve"}""");

        answer.Status.ShouldBe(500);
        answer.Text.ShouldContain("Mark the parameter [FromRequest]");
    }

    [Test]
    public async Task A_model_with_a_claim_that_the_framework_binds_stops_its_endpoint()
    {
        await using var app = await TestApp.StartAsync(
            services => services.AddQueryBinding(),
            host =>
            {
                host.MapPost("/json", (Positional model) => model);
                host.MapPost("/form", ([FromForm] string kind, [FromForm] Mutable model) => model).DisableAntiforgery();
                host.MapPost("/ours", (Form<Mutable> form) => form.Value.Kind).DisableAntiforgery();
            }
        );

        var json = await app.PostJsonAsync("/json", """{"userName":"eve"}""");
        var form = await app.PostFormAsync("/form", "kind=a&userName=eve");
        var ours = await app.PostFormAsync("/ours", "kind=a&userName=eve");

        json.Text.ShouldContain("'Positional.UserName' is meant to come from a cookie or a claim");
        form.Text.ShouldContain("'Mutable.UserName' is meant to come from a cookie or a claim");
        ours.ShouldBe(new Answer(200, "a"));
    }

    [Test]
    public void The_attributes_are_not_passed_over_on_a_minimal_API()
    {
        Delegate[] handlers =
        [
            ([FromClaim("sub")] string? user) => user,
            ([FromCookie] string? theme) => theme,
            ([FromRequest] Flat command) => command,
            ([AsParameters] Positional model) => model,
        ];

        var messages = handlers.Select(handler =>
            Should.Throw<InvalidOperationException>(() => RequestDelegateFactory.Create(handler)).Message
        );

        messages.ShouldAllBe(message => message.Contains("Take a Query<T>"));
    }

    [Test]
    public async Task A_link_has_no_claim_and_no_cookie()
    {
        var answer = await _app.GetAsync("/link?term=a", "Claims: sub=kit", "Cookie: theme=dark");

        answer.ShouldBeJson("""{"link":"/link?term=a","m":{"userName":"kit","theme":"dark","term":"a"}}""");
    }

    private static Task<TestApp> StartAsync(params string[] settings) =>
        TestApp.StartAsync(
            [typeof(Api)],
            mvc =>
                mvc.AddQueryBinding(options => options.MapType<IOwned, Owned>())
                    .Services.AddLogging(logging =>
                        logging
                            .AddFilter("MvcQueryBinding", LogLevel.Debug)
                            .AddFilter("Microsoft.AspNetCore.Mvc.ModelBinding", LogLevel.Debug)
                    ),
            app => app.UseClaimsHeader(),
            settings
        );

    public interface IOwned
    {
        [FromClaim("sub")]
        string? UserName { get; }
        string? Kind { get; }
    }

    public class Mutable
    {
        [FromClaim("sub"), KeyAlias("old")]
        public string? UserName { get; set; }
        public string? Kind { get; set; }
    }

    public record Positional([FromClaim("sub"), KeyAlias("old")] string? UserName, string? Kind);

    public record OnProperty([property: FromClaim("sub")] string? UserName, string? Kind);

    public class Constructed([FromClaim("sub")] string? userName, string? kind)
    {
        public string? UserName { get; set; } = userName;
        public string? Kind => kind;
    }

    public readonly record struct Value([FromClaim("sub")] string? UserName, string? Kind);

    [JsonPolymorphic(TypeDiscriminatorPropertyName = "kind"), JsonDerivedType(typeof(Derived), "a")]
    public abstract record Base([FromClaim("sub")] string? UserName);

    public record Derived(string? UserName, int? Size) : Base(UserName);

    public record Owned(string? UserName, string? Kind) : IOwned;

    public class Uncalled
    {
        public Uncalled() { }

        public Uncalled([FromClaim("sub")] string? userName) => UserName = userName;

        public string? UserName { get; set; }
        public string? Kind { get; set; }
    }

    public class Second
    {
        [FromQuery, FromClaim("sub")]
        public string? UserName { get; set; }
        public string? Kind { get; set; }
    }

    public record Limit([Range(1, 9)] int Size, string? Name);

    public record Limited([FromClaim("limits")] Dictionary<string, Limit>? Limits, int? Page);

    private sealed class Decorator(IModelBinderFactory inner) : IModelBinderFactory
    {
        public IModelBinder CreateBinder(ModelBinderFactoryContext context) => inner.CreateBinder(context);
    }

    public record Envelope([FromBody] Positional Body);

    [ModelBinder(typeof(QuotingBinder))]
    public record Account;

    public class QuotingBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var value = bindingContext.ValueProvider.GetValue(bindingContext.ModelName);
            bindingContext.ModelState.AddModelError(bindingContext.ModelName, $"There is no account {value}.");
            return Task.CompletedTask;
        }
    }

    public record Flat([FromClaim("sub")] string? UserName, Mutable? Inner, List<Positional>? Rows);

    public record Linked([FromClaim("sub")] string? UserName, [FromCookie] string? Theme, string? Term);

    public class Picky([FromClaim("sub")] string? user, [FromClaim("code")] Guid? code)
    {
        public string? User { get; } = user is null ? null : throw new ArgumentException($"{user} is banned.");
        public Guid? Code => code;
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("mutable")]
        public object Get([FromQuery] Mutable m) => m;

        [HttpGet("record")]
        public object Get([FromQuery] Positional m) => m;

        [HttpGet("on-property")]
        public object Get([FromQuery] OnProperty m) => m;

        [HttpGet("constructor")]
        public object Get([FromQuery] Constructed m) => m;

        [HttpGet("struct")]
        public object Get([FromQuery] Value m) => m;

        [HttpGet("derived")]
        public object Get([FromQuery] Base m) => m;

        [HttpGet("mapped")]
        public object Get([FromQuery] IOwned m) => m;

        [HttpGet("picky")]
        public object Get([FromQuery] Picky m) => m;

        [HttpPost("mutable")]
        public object Post([FromForm] Mutable m) => m;

        [HttpPost("record")]
        public object Post([FromForm] Positional m) => m;

        [HttpPost("on-property")]
        public object Post([FromForm] OnProperty m) => m;

        [HttpPost("constructor")]
        public object Post([FromForm] Constructed m) => m;

        [HttpPost("struct")]
        public object Post([FromForm] Value m) => m;

        [HttpPost("derived")]
        public object Post([FromForm] Base m) => m;

        [HttpPost("mapped")]
        public object Post([FromForm] IOwned m) => m;

        [HttpGet("uncalled")]
        public object Get([FromQuery] Uncalled m) => m;

        [HttpPost("uncalled")]
        public object Post([FromForm] Uncalled m) => m;

        [HttpGet("second")]
        public object Get([FromQuery] Second m) => m;

        [HttpPost("second")]
        public object Post([FromForm] Second m) => m;

        [HttpGet("own-binder")]
        public object Get([FromClaim("sub")] Account? account) => new { account };

        [HttpPost("body/inferred")]
        public object Inferred(Positional m) => m;

        [HttpPost("body/nested")]
        public object Nested([FromBody] List<Mutable> m) => m;

        [HttpPost("body/member")]
        public object Member([FromRequest] Envelope m) => m;

        [HttpGet("limits")]
        public object Get([FromClaim("limits")] Dictionary<string, Limit> limits) => limits;

        [HttpGet("limits/member")]
        public object Get([FromQuery] Limited m) => m;

        [HttpPost("flat")]
        public object Post([FromRequest] Flat m) => m;

        [HttpGet("parameters")]
        public object Get([FromClaim("tenant")] int? tenant, [FromClaim("role")] string[] roles) => new { tenant, roles };

        [HttpGet("link")]
        public object Link([FromQuery] Linked m) => new { link = Url.ActionWithQuery(nameof(Link), m), m };
    }
}
