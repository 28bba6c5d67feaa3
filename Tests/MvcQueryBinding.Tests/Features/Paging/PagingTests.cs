using System.Linq.Expressions;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace MvcQueryBinding.Tests.Paging;

/// <summary>Against EF Core on SQLite, which throws on any expression that it cannot turn into SQL.</summary>
public sealed class PagingTests : IDisposable
{
    private SqliteConnection _database;
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start()
    {
        _database = new SqliteConnection("Data Source=:memory:");
        await _database.OpenAsync();
        _app = await TestApp.StartAsync([typeof(Api)], mvc =>
            mvc.AddQueryBinding().Services.AddDbContext<Library>(options => options.UseSqlite(_database))
        );

        await using var scope = _app.Services.CreateAsyncScope();
        var library = scope.ServiceProvider.GetRequiredService<Library>();
        await library.Database.EnsureCreatedAsync();
        library.AddRange(
            new[] { ("c", 1, "x"), ("a", 2, "z"), ("bb", 2, "y"), ("d", 1, "w") }.Select(book => new Book
            {
                Title = book.Item1,
                PageCount = book.Item2,
                Shelf = new() { Name = book.Item3 },
            })
        );
        await library.SaveChangesAsync();
    }

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    public void Dispose() => _database.Dispose();

    [TestCase("", "d c bb")]
    [TestCase("page=2", "a")]
    [TestCase("sort=page_count", "d c bb")]
    [TestCase("sort=page_count,desc&sort=TITLE&size=4", "a bb c d")]
    [TestCase("sort=page_count,asc,title,asc", "c d a")]
    [TestCase("sort[0]=-shelf.name&page=2&size=2", "c d")]
    [TestCase("page=&size=undefined&sort=", "d c bb")]
    [TestCase("minPages=2&sort=title", "a bb")]
    [TestCase("page=715827883", "")]
    public async Task A_page_is_sorted_and_cut_by_the_database(string query, string titles)
    {
        var answer = await _app.GetAsync($"/books?{query}");

        ((string)answer.Body["titles"]).ShouldBe(titles);
    }

    [Test]
    public async Task The_sort_and_the_page_are_in_the_SQL()
    {
        var answer = await _app.GetAsync("/books?sort=page_count&page=2");

        var sql = (string)answer.Body["sql"];
        sql.ShouldContain("ORDER BY \"b\".\"PageCount\", \"b\".\"Title\" DESC");
        sql.ShouldContain("OFFSET");
    }

    [TestCase("page=0", "page", "from 1 to")]
    [TestCase("page=715827884", "page", "to 715827883")]
    [TestCase("page=99999999999", "page", "whole number")]
    [TestCase("size=0", "size", "from 1 to 10")]
    [TestCase("size=many", "size", "from 1 to 10")]
    [TestCase("sort=secret", "sort", "title, page_count, shelf.name")]
    [TestCase("sort=desc", "sort", "'desc'")]
    [TestCase("sort=-title,asc", "sort", "descending")]
    [TestCase("sort=title&sort=-title", "sort", "once")]
    [TestCase("sort[title]=desc", "sort", "list")]
    public async Task Anything_else_is_a_400_that_says_what_is_allowed(string query, string key, string words)
    {
        var answer = await _app.GetAsync($"/books?{query}");

        answer.ShouldRefuse(key, words);
    }

    [TestCase("", "/books?page=2")]
    [TestCase("minPages=1&page=2&size=1&sort=title,asc", "/books?minPages=1&page=3&size=1&sort=title")]
    public async Task A_link_is_written_under_the_same_rules(string query, string next)
    {
        var answer = await _app.GetAsync($"/books?{query}");

        ((string)answer.Body["next"]).ShouldBe(next);
    }

    [Test]
    public async Task Without_a_list_of_names_a_client_can_sort_by_nothing()
    {
        var answer = await _app.GetAsync("/unlisted?sort=secret");

        answer.ShouldRefuse("sort", "cannot be sorted");
    }

    [Test]
    public async Task Sort_keys_can_be_expressions()
    {
        var listed = await _app.GetAsync("/keyed?sort=-Length,title&size=2");
        var unlisted = await _app.GetAsync("/keyed?sort=secret");

        listed.ShouldBeJson("""["bb","a"]""");
        unlisted.ShouldRefuse("sort", "length, title");
    }

    [Test]
    public async Task Rules_that_contradict_themselves_stop_start_up()
    {
        var thrown = await Should.ThrowAsync<InvalidOperationException>(() => TestApp.StartAsync<Contradictory>());

        thrown.Message.ShouldContain("DefaultSize is 9");
    }

    public class Shelf
    {
        public int Id { get; set; }
        public string Name { get; set; }
    }

    public class Book
    {
        public int Id { get; set; }
        public string Title { get; set; }
        public int PageCount { get; set; }
        public string? Secret { get; set; }
        public Shelf Shelf { get; set; }
    }

    public class Library(DbContextOptions<Library> options) : DbContext(options)
    {
        public DbSet<Book> Books => Set<Book>();
    }

    public record Filter(int MinPages);

    [ApiController]
    public class Api(Library library) : ControllerBase
    {
        [HttpGet("books")]
        public object Books(
            [FromQuery] Filter filter,
            [Paging(
                OneBased = true,
                DefaultSize = 3,
                MaxSize = 10,
                DefaultSort = "-title",
                Sortable = ["title", "page_count", "shelf.name"]
            )]
                PageRequest page
        )
        {
            var books = library.Books.Where(book => book.PageCount >= filter.MinPages).ApplyPage(page);
            return new
            {
                titles = string.Join(' ', books.Select(book => book.Title).ToArray()),
                sql = books.ToQueryString(),
                next = Url.ActionWithQuery(nameof(Books), filter, page.Next()),
            };
        }

        [HttpGet("unlisted")]
        public object Unlisted(PageRequest page) => library.Books.ApplyPage(page).ToArray();

        [HttpGet("keyed")]
        public object Keyed(PageRequest page) =>
            library
                .Books.ApplyPage(
                    page,
                    new Dictionary<string, Expression<Func<Book, object?>>>
                    {
                        ["length"] = book => book.Title.Length,
                        ["title"] = book => book.Title,
                    }
                )
                .Select(book => book.Title)
                .ToArray();
    }

    public class Contradictory : ControllerBase
    {
        [HttpGet("books")]
        public object Get([Paging(DefaultSize = 9, MaxSize = 5)] PageRequest page) => page;
    }
}
