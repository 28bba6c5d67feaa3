using System.Linq.Expressions;
using System.Net.Mail;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Testing;
using Moq;
using MvcQueryBinding.Sample;

namespace MvcQueryBinding.Tests.Docs;

#region ConstructorOnly
public class Search([Range(1, 5)] int? stars, IReadOnlySet<Genre> genres, int size = 20)
{
    public int? Stars { get; } = stars;
    public IReadOnlySet<Genre> Genres { get; } = genres;
    public int Size { get; } = size;
    public string? Term { get; init; }
}
#endregion

#region Attributes
public record Filter([Delimited('|')] string[]? Tags, [NotDelimited] string[]? Names, [DateFormat("dd.MM.yyyy")] DateOnly? Day);
#endregion

#region Upload
public record Import(string Name, IFormFile Cover, IReadOnlyList<IFormFile> Pages, [FileContent] string Notes);
#endregion

[ApiController]
public class SamplesController : ControllerBase
{
    #region Matrix
    [HttpGet("owners/{owner:int}/pets/{pet}")]
    public object Get(int owner, [FromMatrix(Segment = "owner")] int? q, [FromMatrix] Genre[] genres) =>
        new
        {
            owner,
            q,
            genres,
        };
    #endregion

    [HttpPost("import")]
    public object Post([FromForm] Import import) =>
        new
        {
            import.Name,
            import.Cover.FileName,
            import.Pages.Count,
            import.Notes,
        };

    [HttpGet("mail")]
    public object Get([FromQuery] MailAddress replyTo) => new { replyTo.Host };
}

/// <summary>The samples in the docs, and proof that they do what the docs say.</summary>
public class Samples
{
    #region TestByHand
    [Test]
    public async Task A_year_before_cinema_is_refused()
    {
        var result = await QueryBinder.Create().BindAsync<MovieQuery>("year[from]=1066");

        var error = result.Errors.ShouldHaveSingleItem();
        (error.Key, error.Code).ShouldBe(("Year.From", QueryErrorCode.Validation));
    }
    #endregion

    #region TestMocked
    [Test]
    public async Task A_genre_binds_in_upper_snake_case()
    {
        using var services = new ServiceCollection().AddLogging().AddQueryBinding().BuildServiceProvider();
        var metadata = services.GetRequiredService<IModelMetadataProvider>().GetMetadataForType(typeof(Genre));
        var binder = services.GetRequiredService<IModelBinderFactory>().CreateBinder(new() { Metadata = metadata });

        var context = new Mock<ModelBindingContext>().SetupAllProperties().Object;
        context.ModelName = "genre";
        context.ModelState = new ModelStateDictionary();
        context.ValueProvider = Mock.Of<IValueProvider>(values => values.GetValue("genre") == new ValueProviderResult("SCI_FI"));

        await binder.BindModelAsync(context);

        context.Result.Model.ShouldBe(Genre.SciFi);
    }
    #endregion

    #region TestHost
    [Test]
    public async Task Both_spellings_get_the_same_answer()
    {
        await using var app = new WebApplicationFactory<MoviesController>();
        using var client = app.CreateClient();

        var brackets = await client.GetStringAsync("/movies?genres[]=ACTION&genres[]=SCI_FI");
        var repeated = await client.GetStringAsync("/movies?genres=Action&genres=SciFi");

        brackets.ShouldContain("""{"genres":["Action","SciFi"]}""");
        brackets.ShouldBe(repeated);
    }
    #endregion

    [Test]
    public async Task The_samples_links_lead_through_all_its_pages_and_back()
    {
        await using var app = new WebApplicationFactory<MoviesController>();
        using var client = app.CreateClient();
        var pages = new List<Answer>();
        var link = "/movies?genres[]=SCI_FI&size=3&sort=-released";

        while (link is not null)
        {
            var page = new Answer(200, await client.GetStringAsync(link));
            pages.Add(page);
            link = (string)page.Body["next"];
        }

        var beforeSecond = await client.GetStringAsync((string)pages[1].Body["previous"]);

        var firstTitles = pages.Select(page => (string)page.Body["movies"][0]["title"]);
        firstTitles.ShouldBe(["Arrival", "Aliens", "Alien"]);
        beforeSecond.ShouldBe(pages[0].Text);
    }

    [Test]
    public async Task Actions_bind_as_described()
    {
        static void Register(IServiceCollection services)
        {
            #region Options
            services
                .AddControllers()
                .AddQueryBinding(options =>
                {
                    options.KeyNaming = KeyNaming.SnakeCase;
                    options.AddParser(text => new MailAddress(text), address => address.Address);
                });
            #endregion
        }

        await using var app = await TestApp.StartAsync([typeof(SamplesController)], mvc => Register(mvc.Services));
        var upload = new MultipartFormDataContent
        {
            { new StringContent("n"), "name" },
            { new StringContent("1"), "cover", "c.png" },
            { new StringContent("text"), "notes", "n.txt" },
        };

        var mail = await app.GetAsync("/mail?reply_to=a@x.example");
        var import = await app.SendAsync(HttpMethod.Post, "/import", upload);

        mail.ShouldBeJson("""{"host":"x.example"}""");
        import.ShouldBeJson("""{"name":"n","fileName":"c.png","count":0,"notes":"text"}""");
    }

    [Test]
    public async Task Binding_by_hand_works_as_described()
    {
        var binder = QueryBinder.Create();
        #region ByHand
        var saved = new MovieQuery([Genre.Drama], ["Al Pacino"], null, null);
        var result = await binder.BindAsync(
            "year[from]=1990&actors=Nobody",
            new BindOptions<MovieQuery>
            {
                Existing = saved,
                AllowedFields = ["genres", "year.*"],
                RequiredFields = ["year.from"],
                ExtraValues = new Dictionary<string, string?> { ["year.to"] = "2000" },
            }
        );
        var query = result.EnsureValid();
        query.Year.ShouldBe(new YearRange(1990, 2000));
        query.Actors.ShouldBe(["Al Pacino"]);
        query.Genres.ShouldBe([Genre.Drama]);
        #endregion
    }

    [Test]
    public void Writing_works_as_described()
    {
        #region Write
        var query = new MovieQuery([Genre.Action, Genre.SciFi], null, new YearRange(1990, null), null);
        var written = QueryWriter.Create().Write(query, QueryStyle.Comma);

        written.Value.ShouldBe("?genres=Action,SciFi&year.from=1990");
        #endregion
    }

    [Test]
    public void Sort_keys_work_as_described()
    {
        var movies = new Catalogue().Find(new(null, null, null, null)).AsQueryable();
        var page = new PageRequest { Size = 1, Sort = [new("cast", SortDirection.Descending)] };

        #region SortKeys
        var found = movies.ApplyPage(
            page,
            new Dictionary<string, Expression<Func<Movie, object?>>>
            {
                ["title"] = movie => movie.Title,
                ["cast"] = movie => movie.Actors.Count,
            }
        );
        #endregion

        found.Single().Title.ShouldBe("The Good, the Bad and the Ugly");
    }
}
