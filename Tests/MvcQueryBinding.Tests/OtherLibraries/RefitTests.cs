using MvcQueryBinding.Tests.Cases;
using MvcQueryBinding.Tests.Models;
using Refit;

namespace MvcQueryBinding.Tests.OtherLibraries;

public class RefitTests
{
    public interface ISearchApi
    {
        [Get("/constructor")]
        Task<string> DefaultsAsync(
            int[] ids,
            State[] states,
            DateTimeOffset since,
            [Query(".", "price")] Models.Mutable.Bounds price,
            string[] tags
        );

        [Get("/constructor")]
        Task<string> RepeatedAsync([Query(CollectionFormat.Multi)] string[] tags);
    }

    [TestCase(new string[0], """["a,b"]""")]
    [TestCase(new[] { "SplitStrings=Always" }, """["a","b"]""")]
    public async Task Refit_joins_lists_with_encoded_commas_so_only_strings_need_an_option(string[] settings, string tags)
    {
        await using var app = await TestApp.StartAsync<ShapesController>(settings);

        var text = await RestService
            .For<ISearchApi>(app.Client)
            .DefaultsAsync(
                [1, 2],
                [State.Unknown, State.BackOrder],
                new(2024, 5, 1, 8, 0, 0, TimeSpan.FromHours(2)),
                new() { Min = 3 },
                ["a", "b"]
            );

        new Answer(200, text).ShouldBeJson(
            $$"""{"ids":[1,2],"states":["Unknown","BackOrder"],"since":"2024-05-01T08:00:00+02:00","price":{"min":3},"tags":{{tags}},"store":0,"size":20,"limit":10,"active":false,"isAdmin":false}"""
        );
    }

    [Test]
    public async Task Repeated_keys_carry_any_text()
    {
        await using var app = await TestApp.StartAsync<ShapesController>();

        var text = await RestService.For<ISearchApi>(app.Client).RepeatedAsync(["Doe, Jane"]);

        Json.Sorted(new Answer(200, text).Body["tags"]).ShouldBe("""["Doe, Jane"]""");
    }
}
