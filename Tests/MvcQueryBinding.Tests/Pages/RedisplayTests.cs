using Microsoft.AspNetCore.Mvc.RazorPages;

namespace MvcQueryBinding.Tests.Pages;

/// <summary>A real Razor Page shows a value that only this library accepts as it shows the same value in MVC's spelling.</summary>
public class RedisplayTests
{
    [TestCase("gift=on", "gift=true")]
    [TestCase("gift", "gift=true")]
    [TestCase("gift=True,false", "gift=true")]
    [TestCase("gift=0&gift=1", "gift=false")]
    [TestCase("state=BACK_ORDER", "state=BackOrder")]
    [TestCase("states[]=back-order&states[]=NEW", "states=BackOrder&states=New")]
    [TestCase("states=[%22BACK_ORDER%22]", "states=BackOrder")]
    [TestCase("day=20240501", "day=2024-05-01")]
    [TestCase("day=2024-05-01T00:00:00Z", "day=2024-05-01")]
    [TestCase("due=20240501", "due=2024-05-01")]
    [TestCase("wait=PT1H30M", "wait=01:30:00")]
    [TestCase("pageSize=null", "pageSize=")]
    public async Task Each_spelling_gives_the_same_page(string spelling, string inMvcsSpelling)
    {
        await using var app = await StartAsync();

        var page = await app.GetAsync($"/filter-page?{spelling}");

        page.Status.ShouldBe(200);
        page.Text.ShouldBe((await app.GetAsync($"/filter-page?{inMvcsSpelling}")).Text);
    }

    [Test]
    public async Task The_page_shows_the_repeated_value_that_was_bound()
    {
        await using var app = await StartAsync("RepeatedValues=Last");

        (await app.GetAsync("/filter-page?pageSize=1&pageSize=2")).ShouldBe(await app.GetAsync("/filter-page?pageSize=2"));
    }

    [TestCase("gift=true&gift=false")]
    [TestCase("gift[]=true&gift[]=false")]
    public async Task A_checkbox_and_its_hidden_field_are_one_value(string form)
    {
        await using var app = await TestApp.StartAsync<Api>("RepeatedValues=Last");

        (await app.PostFormAsync("/gift", form)).Text.ShouldBe("true");
    }

    [TestCase("gift=maybe", "maybe")]
    [TestCase("page_size=many", "many")]
    public async Task A_rejected_value_shows_its_error(string query, string value)
    {
        await using var app = await StartAsync("KeyNaming=SnakeCase");

        (await app.GetAsync($"/filter-page?{query}")).Text.ShouldContain($"The value &#x27;{value}&#x27; is not valid");
    }

    private static Task<TestApp> StartAsync(params string[] settings) =>
        TestApp.StartAsync(services => services.AddRazorPages().AddQueryBinding(), app => app.MapRazorPages(), settings);

    public class Api : ControllerBase
    {
        [HttpPost("gift")]
        public bool Post(bool gift) => gift;
    }
}

[BindProperties(SupportsGet = true)]
public class FilterPageModel : PageModel
{
    public enum Stage
    {
        New,
        BackOrder,
    }

    public bool Gift { get; set; }
    public Stage? State { get; set; }
    public List<Stage>? States { get; set; }
    public DateOnly? Day { get; set; }
    public DateTime? Due { get; set; }
    public TimeSpan? Wait { get; set; }
    public int? PageSize { get; set; }
}
