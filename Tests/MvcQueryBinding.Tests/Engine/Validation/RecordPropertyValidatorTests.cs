using MvcQueryBinding.Tests.Cases;

namespace MvcQueryBinding.Tests.Validation;

/// <summary>To MVC these models have no validators at all, since it does not look at the property of a record's parameter.</summary>
public class RecordPropertyValidatorTests
{
    private readonly InProcess _mvc = new(
        _ => { },
        services => services.Configure<MvcOptions>(mvc => mvc.ModelBinderProviders.Insert(0, new DeviceBinder()))
    );

    [TestCase(typeof(Rating), "stars=99", "Stars")]
    [TestCase(typeof(Review), "rating.stars=99", "Rating.Stars")]
    [TestCase(typeof(Stock), "devices[0].kind=laptop&devices[0].cores=999", "Devices[0].Cores")]
    public async Task The_only_validator_of_a_model_runs(Type type, string query, string key)
    {
        var (_, state) = await _mvc.BindAsync(type, query);

        state[key].Errors.ShouldHaveSingleItem().ErrorMessage.ShouldContain("between");
    }

    public record Rating(int? Votes, int? Stars)
    {
        [Range(1, 9)]
        public int? Stars { get; } = Stars;
    }

    public class Review
    {
        public Rating? Rating { get; set; }
        public int? Year { get; set; }
    }

    public record Stock(int? Shelf = null, IReadOnlyList<SafetyController.Device> Devices = null!);
}
