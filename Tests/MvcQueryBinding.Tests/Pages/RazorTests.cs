using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc.RazorPages;
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.Pages;

/// <summary>A view and a page that share one form. The strictest options are on, since they must not get in Razor's way.</summary>
[TestFixture("/order-view", "")]
[TestFixture("/order-page", "Order.")]
public partial class RazorTests(string path, string prefix)
{
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() =>
        _app = await TestApp.StartAsync(
            [typeof(OrderViewController)],
            mvc =>
                mvc.AddQueryBinding()
                    .Services.AddControllersWithViews()
                    .Services.AddRazorPages()
                    .Services.AddDataProtection()
                    .UseEphemeralDataProtectionProvider(),
            app => app.MapRazorPages(),
            ["KeyNaming=SnakeCase", "UnknownKeys=Reject", "RepeatedValues=Reject", "FieldMarkers=true"]
        );

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [Test]
    public async Task A_failed_post_redisplays_what_was_typed()
    {
        var answer = await PostAsync(
            "FullName=Ann",
            "MaxCount=lots",
            "States[]=Hello",
            "States[]=BackOrder",
            "Lines[4][Qty]=5000",
            "IsGift=true",
            "IsGift=false"
        );

        var html = WebUtility.HtmlDecode(answer.Text);
        Tag(html, "FullName").ShouldContain("value=\"Ann\"");
        Tag(html, "MaxCount").ShouldContain("value=\"lots\"");
        Tag(html, "Lines[0].Qty").ShouldContain("value=\"5000\"");
        Tag(html, "IsGift").ShouldContain("checked");
        Selected().Matches(html).Select(match => match.Groups[1].Value).ShouldBe(["Hello", "BackOrder"]);
        html.ShouldContain("The value 'lots' is not valid for MaxCount.</span>");
        html.ShouldContain("must be between 0 and 1000.</span>");
    }

    [Test]
    public async Task What_was_typed_stays_text()
    {
        var answer = await PostAsync("MaxCount=%22%3E%3Cscript%3E", "%3Cscript%3E=1");

        answer.Text.ShouldNotContain("<script>");
    }

    [Test]
    public async Task A_valid_post_binds_the_immutable_model()
    {
        var answer = await PostAsync("FullName=Ann", "Lines[0].Qty=2", "IsGift=true", "IsGift=false");

        answer.ShouldBeJson("""{"fullName":"Ann","isGift":true,"states":[],"lines":[{"qty":2}]}""");
    }

    [Test]
    public async Task A_post_without_the_antiforgery_token_is_refused()
    {
        var answer = await _app.PostFormAsync(path, $"{prefix}FullName=Ann");

        answer.Status.ShouldBe(400);
    }

    private async Task<Answer> PostAsync(params string[] fields)
    {
        var page = await _app.GetAsync(path);
        var token = Token().Match(page.Text).Groups[1].Value;
        return await _app.PostFormAsync(
            path,
            $"{string.Join('&', fields.Select(field => prefix + field))}&_{prefix}States=on&__RequestVerificationToken={token}"
        );
    }

    private string Tag(string html, string name) =>
        html.Split('<').First(tag => tag.Contains($"name=\"{prefix}{name}\"", StringComparison.Ordinal));

    [GeneratedRegex("name=\"__RequestVerificationToken\" type=\"hidden\" value=\"([^\"]+)")]
    private static partial Regex Token();

    [GeneratedRegex("<option selected=\"selected\"[^>]*>(\\w+)")]
    private static partial Regex Selected();
}

public record Order(
    [Required] string? FullName,
    int? MaxCount,
    bool IsGift,
    IReadOnlyList<State>? States,
    IReadOnlyList<Models.Record.Line> Lines
);

[Route("order-view")]
public class OrderViewController : Controller
{
    private const string Form = "/Pages/Razor/OrderView.cshtml";

    [HttpGet]
    public IActionResult Get() => View(Form, new Order(null, null, false, null, []));

    [HttpPost, ValidateAntiForgeryToken]
    public IActionResult Post(Order order) => ModelState.IsValid ? Json(order) : View(Form, order);
}

public class OrderPageModel : PageModel
{
    [BindProperty]
    public Order Order { get; set; } = new(null, null, false, null, []);

    public IActionResult OnPost() => ModelState.IsValid ? new JsonResult(Order) : Page();
}
