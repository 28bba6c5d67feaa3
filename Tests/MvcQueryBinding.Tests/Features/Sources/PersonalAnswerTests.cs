using Microsoft.AspNetCore.OutputCaching;

namespace MvcQueryBinding.Tests.Sources;

/// <summary>The user is not authenticated and sends no Authorization header, so neither cache would hold back by itself.</summary>
[TestFixture("output")]
[TestFixture("response")]
public class PersonalAnswerTests(string cache)
{
    [TestCase("/claim", "Claims: sub=")]
    [TestCase("/cookie", "Cookie: name=")]
    [TestCase("/member", "Cookie: name=")]
    [TestCase("/minimal", "Cookie: name=")]
    public async Task An_answer_from_a_cookie_or_a_claim_is_not_served_to_another(string path, string header)
    {
        await using var app = await StartAsync();

        var anonymous = await app.GetAsync(path);
        var first = await app.GetAsync(path, $"{header}kit");
        var second = await app.GetAsync(path, $"{header}eve");

        (anonymous.Text, first.Text, second.Text).ShouldBe(("Hi ", "Hi kit", "Hi eve"));
    }

    [TestCase("/cookie", true)]
    [TestCase("/minimal", true)]
    [TestCase("/shared", false)]
    public async Task A_proxy_is_told_if_the_answer_is_private(string path, bool isPrivate)
    {
        await using var app = await StartAsync();

        using var response = await app.Client.GetAsync(path);

        var header = response.Headers.CacheControl;
        (header.Private, header.Public, header.MaxAge).ShouldBe((isPrivate, !isPrivate, TimeSpan.FromMinutes(1)));
    }

    [Test]
    public async Task Other_answers_are_still_stored()
    {
        await using var app = await StartAsync();

        var first = await app.GetAsync("/shared", "Cookie: name=kit");
        var second = await app.GetAsync("/shared", "Cookie: name=eve");

        second.ShouldBe(first);
    }

    private Task<TestApp> StartAsync() =>
        TestApp.StartAsync(
            [typeof(Api)],
            mvc => mvc.AddQueryBinding().Services.AddOutputCache().AddResponseCaching(),
            app =>
            {
                app.UseClaimsHeader();
                _ = cache == "output" ? app.UseOutputCache() : app.UseResponseCaching();
                app.MapGet("/minimal", (Query<Visitor> visitor, HttpResponse response) =>
                    {
                        response.Headers.CacheControl = "public, max-age=60";
                        return $"Hi {visitor.Value.Name}";
                    })
                    .CacheOutput();
            }
        );

    public record Visitor([FromCookie] string? Name, int? Page);

    [ApiController, OutputCache, ResponseCache(Duration = 60)]
    public class Api : ControllerBase
    {
        [HttpGet("claim")]
        public string Claim([FromClaim("sub")] string? name) => $"Hi {name}";

        [HttpGet("cookie")]
        public string Cookie([FromCookie] string? name) => $"Hi {name}";

        [HttpGet("member")]
        public string Member([FromQuery] Visitor visitor) => $"Hi {visitor.Name}";

        [HttpGet("shared")]
        public Guid Shared(int? page) => Guid.NewGuid();
    }
}
