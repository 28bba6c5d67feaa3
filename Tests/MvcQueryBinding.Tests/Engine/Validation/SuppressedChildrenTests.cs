using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Validation;

public class SuppressedChildrenTests
{
    [Test]
    public async Task They_are_not_read_and_count_as_skipped([Values(3, 9)] int stars)
    {
        await using var apps = await BesideStock.StartAsync<Api>(mvc =>
            mvc.AddMvcOptions(options =>
                options.ModelMetadataDetailsProviders.Add(new SuppressChildValidationMetadataProvider(typeof(Rating)))
            )
        );

        var (stock, library) = await apps.GetAsync($"/review?rating.stars={stars}");

        stock.Text.ShouldBe("0 reads, Skipped");
        library.ShouldBe(stock);
    }

    public class Rating
    {
        [Range(1, 5)]
        public int Checked => ++Reads;

        [Range(1, 5)]
        public int Stars { get; set; }

        public string? Note { get; set; }

        internal int Reads { get; private set; }
    }

    public record Review(string? Title, Rating Rating);

    public class Api : ControllerBase
    {
        [Route("review")]
        public string Get(Review review) => $"{review.Rating.Reads} reads, {ModelState["Rating.Stars"]!.ValidationState}";
    }
}
