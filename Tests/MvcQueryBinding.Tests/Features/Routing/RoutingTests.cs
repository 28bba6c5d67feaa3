using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.Routing;

public class RoutingTests
{
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() =>
        _app = await TestApp.StartAsync(
            [typeof(Matrix), typeof(Conditions), typeof(Misnamed)],
            mvc => mvc.AddQueryBinding(),
            app =>
            {
                app.MapFallback("/fallback/{*rest}", () => "index.html");
                app.MapGet("/minimal", () => new { ok = true }).WithMetadata(new MatchQueryAttribute("v=2"));
            }
        );

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [TestCase("/cars/42;color=red,blue/x.jar;year=2012", """{"id":42,"name":"x","color":["red","blue"],"year":2012}""")]
    [TestCase("/cars/42;color[]=a%3Bb;color[]=c+d%2C/x%3By.jar", """{"id":42,"name":"x;y","color":["a;b","c+d,"]}""")]
    [TestCase("/cars/42;/x.jar;other=1.5", """{"id":42,"name":"x"}""")]
    [TestCase("/model/7;min=1;max=2", """{"id":7,"bounds":{"min":1,"max":2}}""")]
    [TestCase("/member/7;q=3?term=a", """{"id":7,"q":3,"term":"a"}""")]
    [TestCase("/plain/a;b=1", """{"text":"a;b=1"}""")]
    public async Task Matrix_variables_bind_and_leave_the_route_values(string target, string expected)
    {
        var answer = await _app.GetAsync(target);

        answer.ShouldBeJson(expected);
    }

    [Test]
    public async Task A_constraint_still_refuses_what_is_left()
    {
        var answer = await _app.GetAsync("/cars/x;color=red/x.jar");

        answer.Status.ShouldBe(404);
    }

    [Test]
    public async Task A_matrix_variable_in_two_segments_is_refused()
    {
        var answer = await _app.GetAsync("/cars/1;year=1/x.jar;year=2");

        answer.ShouldRefuse("year", "more than one segment");
    }

    [TestCase("/typed/1/2", """{"a":1,"b":2}""")]
    [TestCase("/typed/1", """{"a":1}""")]
    public async Task Route_variables_can_be_typed(string target, string expected)
    {
        var answer = await _app.GetAsync(target);

        answer.ShouldBeJson(expected);
    }

    [TestCase("/pick?v=2&a", "present")]
    [TestCase("/pick?V=2&a=X&a=y", "equal")]
    [TestCase("/pick?v[]=2&b[0]=1", "other")]
    public async Task The_controllers_conditions_count_and_equality_wins_a_tie(string target, string action)
    {
        var answer = await _app.GetAsync(target);

        answer.ShouldBeJson($$"""{"action":"{{action}}"}""");
    }

    [TestCase("/pick?a", "(a and v=2), (b and v=2)")]
    [TestCase("/pick?v=2&a&b", "several actions")]
    [TestCase("/fallback/known", "(a and v=2)")]
    [TestCase("/minimal?v=1", "(v=2)")]
    public async Task Otherwise_the_400_lists_what_would_match(string target, string words)
    {
        var answer = await _app.GetAsync(target);

        answer.ShouldRefuse("query", words);
    }

    [Test]
    public async Task An_unknown_path_is_still_a_404()
    {
        var answer = await _app.GetAsync("/pick/more?v=2");

        answer.Status.ShouldBe(404);
    }

    [Test]
    public async Task The_400_is_behind_the_actions_authorization()
    {
        await using var app = await TestApp.StartAsync([typeof(Guarded)], mvc =>
            mvc.AddQueryBinding().Services.AddAuthorization().AddAuthentication().AddBearerToken()
        );

        var answer = await app.GetAsync("/guarded");

        answer.Status.ShouldBe(401);
    }

    [Test]
    public async Task A_malformed_condition_stops_start_up_and_names_the_action()
    {
        var thrown = await Should.ThrowAsync<InvalidOperationException>(() => TestApp.StartAsync<Malformed>());

        thrown.Message.ShouldContain("Malformed.Get");
        thrown.Message.ShouldContain("'!a=b'");
    }

    [Test]
    public void These_conditions_are_malformed(
        [Values("", "!", "=x", "!=x", "!!a", "a==b", "a b", "a[b", "a>1", "a&b")] string text
    )
    {
        Action parse = () => MvcQueryBinding.Routing.QueryCondition.Parse(text);

        parse.ShouldThrow<FormatException>();
    }

    [Test]
    public void A_route_name_that_no_template_has_gets_a_warning()
    {
        var warnings = _app.Logs.Lines.Where(line => line.StartsWith("Warning", StringComparison.Ordinal));

        var names = warnings.Select(line => line.Split('\'')[1]);

        names.ShouldBe(["userId", "Shop", "nowhere"], ignoreOrder: true);
    }

    public record WithMatrix([FromRoute] int Id, [FromMatrix] int? Q, string? Term);

    public record Keyed([FromRoute] int Shop, [FromRoute] int Id);

    [ApiController]
    public class Matrix : ControllerBase
    {
        [HttpGet("cars/{id:int}/{name}.{extension:alpha}")]
        public object Cars(int id, string name, [FromMatrix] string[]? color, [FromMatrix] int? year) =>
            new
            {
                id,
                name,
                color,
                year,
            };

        [HttpGet("model/{id:int}")]
        public object Model(int id, [FromMatrix] Models.Record.Bounds bounds) => new { id, bounds };

        [HttpGet("member/{id:int}")]
        public object Member([FromQuery] WithMatrix model) => model;

        [HttpGet("plain/{text}")]
        public object Plain(string text) => new { text };

        [HttpGet("typed/{a}/{b?}")]
        public object Typed([FromRouteVariables] Dictionary<string, int> variables) => variables;
    }

    [ApiController, MatchQuery("v=2")]
    public class Conditions : ControllerBase
    {
        [HttpGet("pick"), HttpGet("fallback/known"), MatchQuery("a")]
        public object Present() => new { action = "present" };

        [HttpGet("pick"), MatchQuery("a=x")]
        public object Equal() => new { action = "equal" };

        [HttpGet("pick"), MatchQuery("b")]
        public object Other() => new { action = "other" };
    }

    [ApiController]
    public class Misnamed : ControllerBase
    {
        [HttpGet("users/{id}")]
        public object User1([FromRoute] int userId, [FromRoute] string controller) => (userId, controller);

        [HttpGet("some/{id}"), HttpGet("some")]
        public object Some([FromRoute] State? id) => id;

        [HttpGet("keyed/{id}")]
        public object Get([FromQuery] Keyed model, [FromMatrix(Segment = "nowhere")] int q) => (model, q);
    }

    [ApiController, Authorize]
    public class Guarded : ControllerBase
    {
        [HttpGet("guarded"), MatchQuery("secret=1")]
        public object Get() => 1;
    }

    public class Malformed : ControllerBase
    {
        [HttpGet("malformed"), MatchQuery("!a=b")]
        public object Get() => 1;
    }
}
