using System.Globalization;
using System.Net.Http.Json;

namespace MvcQueryBinding.Tests.Docs;

#region Operators
public record Comparison<T>(T? Gte, T? Lte, T[]? In)
    where T : struct;

public record Products(Comparison<decimal>? Price, Comparison<DateOnly>? Added);
#endregion

#region Unprefixed
public record Window(int Skip, int Take);

public record Orders(string? Customer, [FromQuery(Name = "")] Window Window);
#endregion

#region ThreeSources
public class RenameCommand
{
    [FromRoute]
    public int Id { get; init; }

    [FromQuery]
    public bool DryRun { get; init; }

    [FromBody]
    public required NewName Body { get; init; }
}
#endregion

#region WasSent
public readonly record struct Sent<T>(bool WasSent, T? Value);
#endregion

public record NewName(string Name);

/// <summary>The recipes in the docs, and proof that they do what the docs say.</summary>
public class Recipes
{
    [Test]
    public async Task Operators_are_members()
    {
        var result = await QueryBinder.Create().BindAsync<Products>("price[gte]=10&price[in]=10,20&added[lte]=2024-05-01");

        Json.Of(result.EnsureValid()).ShouldBe("""{"added":{"lte":"2024-05-01"},"price":{"gte":10,"in":[10,20]}}""");
    }

    [Test]
    public async Task An_empty_name_drops_the_prefix()
    {
        var result = await QueryBinder.Create().BindAsync<Orders>("customer=a&skip=20&take=10");

        result.EnsureValid().ShouldBe(new("a", new(20, 10)));
    }

    [Test]
    public async Task One_model_takes_the_route_the_query_and_the_body()
    {
        await using var app = await TestApp.StartAsync<Api>();

        var answer = await app.SendAsync(HttpMethod.Put, "/names/7?dryRun", JsonContent.Create(new NewName("a")));

        answer.ShouldBeJson("""{"id":7,"dryRun":true,"body":{"name":"a"}}""");
    }

    [Test]
    public async Task A_struct_can_tell_empty_from_absent()
    {
        var binder = QueryBinder.Create(options =>
        {
            #region WasSentParser
            options.AddParser(text => new Sent<int?>(true, text == "" ? null : int.Parse(text, CultureInfo.InvariantCulture)));
            #endregion
        });

        var result = await binder.BindAsync<(Sent<int?>, Sent<int?>)>("item1=");

        result.EnsureValid().ShouldBe((new(true, null), default));
    }

    [Test]
    public async Task A_message_without_a_translation_stays_English()
    {
        var services = new ServiceCollection().AddLogging();
        #region Localize
        services.AddLocalization();
        services
            .AddControllers()
            .AddQueryBinding(options => options.LocalizerProvider = factory => factory.Create(typeof(SharedResource)));
        #endregion
        await using var provider = services.BuildServiceProvider();
        var binder = provider.GetRequiredService<IQueryBinder>();

        var result = await binder.BindAsync<Window>("skip[]=1");

        result.Errors.ShouldHaveSingleItem().Message.ShouldContain("takes a single value, as in Skip=value");
    }

    public class SharedResource;

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpPut("names/{id}")]
        public object Put([FromQuery] RenameCommand command) => command;
    }
}
