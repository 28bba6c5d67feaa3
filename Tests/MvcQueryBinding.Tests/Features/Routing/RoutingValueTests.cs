using Microsoft.AspNetCore.Mvc.RazorPages;

namespace MvcQueryBinding.Tests.Routing;

public class RoutingValueTests
{
    [TestCase("?page=2", """{"number":2,"filter":2,"isValid":true}""")]
    [TestCase("", """{"isValid":true}""")]
    [TestCase("?page=x", """{"isValid":false}""")]
    public async Task A_number_called_page_on_a_Razor_Page_comes_from_the_query(string query, string expected)
    {
        await using var app = await TestApp.StartAsync(
            [],
            mvc => mvc.AddQueryBinding().Services.AddRazorPages(),
            host => host.MapRazorPages()
        );

        var answer = await app.GetAsync($"/list-page{query}");

        answer.ShouldBeJson(expected);
    }

    [Test]
    public async Task A_string_still_gets_the_value_from_routing()
    {
        await using var app = await TestApp.StartAsync<Api>();

        var answer = await app.GetAsync("/?action=x&controller=2");

        answer.ShouldBeJson("""{"action":"Get","controller":2}""");
    }

    public class Api : ControllerBase
    {
        [HttpGet("/")]
        public object Get(string action, int? controller) => new { action, controller };
    }
}

public record ListFilter(int? Page, string? Term);

public class ListPageModel : PageModel
{
    [BindProperty(SupportsGet = true)]
    public ListFilter? Filter { get; set; }

    public IActionResult OnGet(int? page) =>
        new JsonResult(
            new
            {
                Number = page,
                Filter = Filter?.Page,
                ModelState.IsValid,
            }
        );
}
