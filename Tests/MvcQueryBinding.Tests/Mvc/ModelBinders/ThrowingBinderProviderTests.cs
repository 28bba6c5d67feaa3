using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.ModelBinders;

public class ThrowingBinderProviderTests
{
    [TestCase("/member?count=7")]
    [TestCase("/element?counts=7")]
    [TestCase("/entry?counts[a]=7")]
    public async Task The_next_request_asks_the_provider_again(string target)
    {
        await using var apps = await BesideStock.StartAsync<Api>(mvc =>
            mvc.AddMvcOptions(options => options.ModelBinderProviders.Insert(0, new ThrowsOnce()))
        );

        var first = await apps.GetAsync(target);
        var second = await apps.GetAsync(target);

        (first.Stock.Status, first.Library.Status).ShouldBe((500, 500));
        (second.Stock.Text, second.Library.Text).ShouldBe(("7", "7"));
    }

    public record Row(string? Name, long Count);

    public class Api : ControllerBase
    {
        [Route("member")]
        public long Member(Row row) => row.Count;

        [Route("element")]
        public long Element(long[] counts) => counts[0];

        [Route("entry")]
        public long Entry(Dictionary<string, long> counts) => counts["a"];
    }

    private sealed class ThrowsOnce : IModelBinderProvider
    {
        private bool _hasThrown;

        public IModelBinder? GetBinder(ModelBinderProviderContext context)
        {
            if (_hasThrown || context.Metadata.ModelType != typeof(long))
            {
                return null;
            }

            _hasThrown = true;
            throw new InvalidOperationException("Not ready yet.");
        }
    }
}
