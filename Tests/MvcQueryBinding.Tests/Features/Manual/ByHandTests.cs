using System.ComponentModel.DataAnnotations;
using System.Text;
using Microsoft.AspNetCore.WebUtilities;
using MvcQueryBinding.Tests.Cases;
using Search = MvcQueryBinding.Tests.Models.Record.Search;

namespace MvcQueryBinding.Tests.Manual;

public class ByHandTests
{
    private static readonly IQueryBinder Binder = QueryBinder.Create();

    [TestCase("name=a&age=x", "Age", "x", QueryErrorCode.TypeMismatch)]
    [TestCase("name=a&age=200", "Age", "200", QueryErrorCode.Validation)]
    [TestCase("name=a&age=", "Age", "", QueryErrorCode.Required)]
    [TestCase("age=1", "Name", null, QueryErrorCode.Required)]
    [TestCase("name=+", "Name", " ", QueryErrorCode.Required)]
    [TestCase("name=a&age[]=1", "Age", null, QueryErrorCode.Malformed)]
    [TestCase("name=a&ids=[1", "Ids", "[1", QueryErrorCode.Malformed)]
    [TestCase("name=a&token=*", "Token", "*", QueryErrorCode.TypeMismatch)]
    [TestCase("name=a&nmae=b", "nmae", null, QueryErrorCode.UnknownKey)]
    [TestCase("name=a&ids[0]=1&ids[1]=1&ids[2]=1", "Ids", null, QueryErrorCode.LimitExceeded)]
    public async Task An_error_has_a_key_the_attempted_value_and_a_code(
        string query,
        string key,
        string? attempted,
        QueryErrorCode code
    )
    {
        var strict = QueryBinder.Create(options =>
        {
            options.UnknownKeys = UnknownKeys.Reject;
            options.MaxCollectionSize = 2;
        });

        var result = await strict.BindAsync<Person>(query);

        var error = result.Errors.ShouldHaveSingleItem();
        (error.Key, error.AttemptedValue, error.Code).ShouldBe((key, attempted, code));
    }

    [Test]
    public async Task EnsureValid_returns_the_model_or_throws()
    {
        var valid = await Binder.BindAsync<Person>("?name=Ann");
        var invalid = await Binder.BindAsync<Person>("name=Ann&age=%0Ax");

        var model = valid.EnsureValid();
        var thrown = Should.Throw<QueryBindingException>(() => invalid.EnsureValid());

        model.Name.ShouldBe("Ann");
        thrown.Errors.ShouldBe(invalid.Errors);
        thrown.Message.ShouldBe(@"Age: The value '\u000ax' is not valid for Age.");
    }

    [Test]
    public async Task A_decoded_query_binds_but_keeps_its_strings_whole()
    {
        var decoded = new QueryCollection(QueryHelpers.ParseQuery("ids[]=1,2&tags=Doe%2C+Jane"));

        var result = await Binder.BindAsync<Search>(decoded);

        var model = result.EnsureValid();
        Json.Of(new { model.Ids, model.Tags }).ShouldBe("""{"ids":[1,2],"tags":["Doe, Jane"]}""");
    }

    [Test]
    public async Task A_request_binds_from_its_form_route_and_query_in_that_order()
    {
        var request = new DefaultHttpContext().Request;
        request.QueryString = new("?term=query&store=3&ids[]=4");
        request.RouteValues = new(new { term = "route", store = "2" });
        request.ContentType = "application/x-www-form-urlencoded";
        request.Body = new MemoryStream(Encoding.UTF8.GetBytes("term=form"));

        var result = await Binder.BindAsync<Search>(request);

        var model = result.EnsureValid();
        (model.Term, model.Store, model.Ids.Single()).ShouldBe(("form", 2, 4));
    }

    [TestCase("term price.min", "", """{"price":{"min":1},"term":"a"}""")]
    [TestCase("lines.sku", "", """{"lines":[{"sku":"s"}]}""")]
    [TestCase("lines[*].qty meta[a]", "", """{"lines":[{"qty":3}],"meta":{"a":"1"}}""")]
    [TestCase("*.m*", "", """{"price":{"max":2,"min":1}}""")]
    [TestCase("PRICE t*", "price.max tags", """{"price":{"min":1},"term":"a"}""")]
    [TestCase("*", "t* *.qty meta.b price", """{"lines":[{"sku":"s"}],"meta":{"a":"1"}}""")]
    public async Task Only_allowed_fields_bind_in_any_spelling(string allowed, string disallowed, string expected)
    {
        var options = new BindOptions<Search>
        {
            AllowedFields = allowed.Split(' '),
            DisallowedFields = disallowed.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        };
        string[] spellings =
        [
            "term=a&tags=t&price[min]=1&price.max=2&lines[][sku]=s&lines[][qty]=3&meta[a]=1&meta[b]=2",
            """term=a&tags[0]=t&price={"min":1,"max":2}&lines={"sku":"s","qty":3}&meta[0].key=a&meta[0].value=1&meta[1].key=b&meta[1].value=2""",
        ];

        foreach (var query in spellings)
        {
            var result = await Binder.BindAsync(query, options);

            var model = result.EnsureValid();
            var sent = new
            {
                model.Term,
                model.Tags,
                model.Price,
                model.Lines,
                model.Meta,
            };
            Json.Of(sent).ShouldBe(expected, query);
        }
    }

    [Test]
    public async Task A_disallowed_member_is_refused_under_all_its_names()
    {
        var options = new BindOptions<ParametersController.Renamed> { DisallowedFields = ["First", "b"] };

        var result = await Binder.BindAsync("a=1&b=2", options);

        var model = result.EnsureValid();
        (model.First, model.Second).ShouldBe((null, null));
    }

    [Test]
    public async Task A_field_that_is_only_partly_allowed_cannot_be_cleared()
    {
        var existing = new Models.Mutable.Search
        {
            Price = new() { Max = 9 },
            Lines = [new() { Sku = "kept" }],
        };
        var options = new BindOptions<Models.Mutable.Search> { Existing = existing, AllowedFields = ["price.min", "lines.qty"] };

        await Binder.BindAsync("price=null&lines=", options);

        (existing.Price.Max, existing.Lines.Count).ShouldBe((9, 1));
    }

    [TestCase("term=a&price[min]=1", "")]
    [TestCase("term=&price[max]=1", "Term Price.Min")]
    [TestCase("term=a", "price.min")]
    public async Task Required_fields_must_have_a_value(string query, string missing)
    {
        var options = new BindOptions<Search> { RequiredFields = ["term", "price.min"] };
        var missingKeys = missing.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        var result = await Binder.BindAsync(query, options);

        var errors = result.Errors.Select(error => (error.Key, error.Code));
        errors.ShouldBe(missingKeys.Select(key => (key, QueryErrorCode.Required)));
    }

    [Test]
    public async Task Extra_values_win_over_the_query()
    {
        var options = new BindOptions<Search>
        {
            ExtraValues = new Dictionary<string, string?>
            {
                ["store"] = "7",
                ["price[min]"] = "1",
                ["ids[0]"] = "5",
            },
        };

        var result = await Binder.BindAsync("""store=1&price={"min":0,"max":2}&ids=9""", options);

        var model = result.EnsureValid();
        var sent = new
        {
            model.Store,
            model.Price,
            model.Ids,
        };
        Json.Of(sent).ShouldBe("""{"ids":[5],"price":{"max":2,"min":1},"store":7}""");
    }

    [Test]
    public async Task An_existing_model_of_any_shape_keeps_what_is_not_sent(
        [ValueSource(typeof(InProcess), nameof(InProcess.Shapes))] Type shape
    )
    {
        const string Stored = """{"store":1,"size":5,"isAdmin":true,"ids":[1],"price":{"min":1}}""";
        var existing = System.Text.Json.JsonSerializer.Deserialize(Stored, shape, Json.Options);
        var update = new Func<Search, Task<object>>(UpdateAsync).Method.GetGenericMethodDefinition().MakeGenericMethod(shape);

        var model = await (Task<object>)update.Invoke(null, [existing]);

        var updated = System.Text.Json.Nodes.JsonNode.Parse(Json.Of(model)).AsObject();
        updated.Remove("limit");
        Json.Sorted(updated)
            .ShouldBe("""{"active":false,"ids":[1],"isAdmin":true,"price":{"max":2,"min":1},"size":5,"store":2}""");
    }

    [Test]
    public async Task An_existing_record_is_copied_and_not_changed()
    {
        var existing = new ParametersController.Hybrid(1) { Ids = [3] };
        var options = new BindOptions<ParametersController.Hybrid> { Existing = existing };

        var result = await Binder.BindAsync("ids=4", options);

        Json.Of(existing).ShouldBe("""{"ids":[3],"page":1}""");
        Json.Of(result.EnsureValid()).ShouldBe("""{"ids":[4],"page":1}""");
    }

    private static async Task<object> UpdateAsync<T>(T existing)
    {
        var before = Json.Of(existing);
        var options = new BindOptions<T> { Existing = existing };

        var result = await Binder.BindAsync("store=2&price[max]=2&isAdmin=false", options);

        var updated = result.EnsureValid();

        Json.Of(existing).ShouldBe(existing is Models.Mutable.Search ? Json.Of(updated) : before);
        return updated;
    }

    public record Person([Required] string Name, [Range(0, 150)] int Age, int[]? Ids, byte[]? Token);
}
