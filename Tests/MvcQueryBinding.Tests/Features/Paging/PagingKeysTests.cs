namespace MvcQueryBinding.Tests.Paging;

public class PagingKeysTests
{
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() => _app = await TestApp.StartAsync<Api>("UnknownKeys=Reject");

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [TestCase("title:desc")]
    [TestCase("title+desc")]
    [TestCase("-title")]
    public async Task A_grid_is_read_and_linked_by_its_own_keys(string sort)
    {
        var answer = await _app.GetAsync($"/grid?current=2&pageSize=10&sorter={sort}");
        var next = await _app.GetAsync((string)answer.Body["next"]);

        Json.Sorted(answer.Body["page"])
            .ShouldBe("""{"page":1,"size":10,"sort":[{"direction":"Descending","property":"title"}]}""");
        Json.Sorted(next.Body["page"])
            .ShouldBe("""{"page":2,"size":10,"sort":[{"direction":"Descending","property":"title"}]}""");
    }

    [TestCase("current=0", "current", "current")]
    [TestCase("sorter=year:desc", "sorter", "year")]
    [TestCase("size=5", "size", "not known")]
    public async Task An_error_has_the_key_of_the_grid(string query, string key, string words)
    {
        var answer = await _app.GetAsync($"/grid?{query}");

        answer.ShouldRefuse(key, words);
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("grid")]
        public object Get(
            [Paging(PageKey = "current", SizeKey = "pageSize", SortKey = "sorter", OneBased = true, Sortable = ["title"])]
                PageRequest page
        ) => new { page, Next = Url.ActionWithQuery(nameof(Get), page.Next()) };
    }
}
