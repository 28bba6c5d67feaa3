using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace MvcQueryBinding.Tests.Docs;

#region TwoForms
public record SignIn([Required] string Mail);

public record Subscribe([Required] string Topic);

public class AccountModel : PageModel
{
    public IActionResult OnPostSignIn(SignIn signIn) => ModelState.IsValid ? Content(signIn.Mail) : Page();

    public IActionResult OnPostSubscribe(Subscribe subscribe) => ModelState.IsValid ? Content(subscribe.Topic) : Page();
}
#endregion

#region ClearedNumber
public record Booking([Required(ErrorMessage = "Enter the number of guests.")] int? Guests);
#endregion

#region DateParts
public record DateParts(int Day, int Month, int Year)
{
    public DateOnly Date { get; } =
        DateOnly.TryParseExact($"{Year}-{Month}-{Day}", "yyyy-M-d", out var date)
            ? date
            : throw new ValidationException("Enter a real date.");
}

public record Person(string? Name, DateParts Born);
#endregion

public class CartRow
{
    public string? Sku { get; set; }
    public int Qty { get; set; }
}

[ApiController]
public class FormRecipesController : ControllerBase
{
    #region ActionName
    [HttpGet("audit")]
    public object Audit([FromQuery] string? action, [FromQuery] string? area) => new { action, area };
    #endregion

    [HttpPost("bookings")]
    public Booking Book([FromForm] Booking booking) => booking;

    [HttpPost("people")]
    public object Add([FromForm] Person person) => new { Born = person.Born.Date };

    #region ChildRows
    [HttpPost("cart")]
    public async Task<IActionResult> UpdateCart()
    {
        List<CartRow> rows = [new() { Sku = "a", Qty = 1 }, new() { Sku = "b", Qty = 1 }];
        for (var i = 0; i < rows.Count; i++)
        {
            await TryUpdateModelAsync(rows[i], $"rows[{i}]", row => row.Qty);
        }

        return ModelState.IsValid ? Ok(rows) : ValidationProblem();
    }
    #endregion
}

/// <summary>The claims of the manual that need a Razor Page.</summary>
public class PageRecipeTests
{
    [Test]
    public async Task Each_form_of_a_page_is_validated_alone()
    {
        await using var app = await StartAsync();

        (await app.PostFormAsync("/account?handler=SignIn", "mail=kit")).Text.ShouldBe("kit");
        (await app.PostFormAsync("/account?handler=Subscribe", "topic=news")).Text.ShouldBe("news");
        (await app.PostFormAsync("/account?handler=Subscribe", "mail=kit")).Text.ShouldContain("The page again");
    }

    [TestCase("IgnoredKeys:0=other", "The page again")]
    [TestCase("IgnoredKeys:0=id", "kit")]
    public async Task A_page_that_posts_to_its_own_id_needs_that_key_ignored(string setting, string expected)
    {
        await using var app = await StartAsync("UnknownKeys=Reject", setting);

        (await app.PostFormAsync("/account?handler=SignIn&id=5", "mail=kit")).Text.ShouldContain(expected);
    }

    private static Task<TestApp> StartAsync(params string[] settings) =>
        TestApp.StartAsync(
            services =>
                services
                    .AddRazorPages(pages => pages.Conventions.ConfigureFilter(new IgnoreAntiforgeryTokenAttribute()))
                    .AddQueryBinding(),
            app => app.MapRazorPages(),
            settings
        );
}
