using System.Linq.Expressions;

namespace MvcQueryBinding.Tests.Paging;

public class SortPathTests
{
    public interface IHasId
    {
        int Id { get; }
    }

    public interface IBook : IHasId
    {
        Author? Author { get; }
    }

    [TestCase("-id", "[3,2,1]")]
    [TestCase("author.name", "[2,3,1]")]
    [TestCase("-author.age", "[3,1,2]")]
    public async Task A_path_in_memory_may_be_inherited_or_pass_a_null(string sort, string ids)
    {
        await using var app = await TestApp.StartAsync<Api>();

        (await app.GetAsync($"/books?sort={sort}")).ShouldBeJson(ids);
    }

    [Test]
    public async Task A_default_sort_that_the_keys_lack_is_not_blamed_on_the_client()
    {
        await using var app = await TestApp.StartAsync<Api>();

        var answer = await app.GetAsync("/keys");

        answer.Status.ShouldBe(500);
        answer.Text.ShouldContain("The DefaultSort of [Paging] names 'title'");
    }

    public record Author(string Name, int Age);

    public record Book(int Id, Author? Author) : IBook;

    [ApiController]
    public class Api : ControllerBase
    {
        private static readonly IBook[] Books = [new Book(1, new("b", 30)), new Book(2, null), new Book(3, new("a", 40))];

        [HttpGet("books")]
        public object Sorted([Paging(Sortable = ["id", "author.name", "author.age"])] PageRequest page) =>
            Books.AsQueryable().ApplyPage(page).Select(book => book.Id).ToArray();

        [HttpGet("keys")]
        public object ByKeys([Paging(DefaultSort = "title")] PageRequest page) =>
            Books
                .AsQueryable()
                .ApplyPage(page, new Dictionary<string, Expression<Func<IBook, object?>>> { ["id"] = book => book.Id });
    }
}
