using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Tests.ModelBinders;

public class StockBinderTests
{
    [Test]
    public async Task A_binder_that_catches_its_exception_gets_its_value_provider_back()
    {
        await using var app = await TestApp.StartAsync<Api>();

        (await app.GetAsync("/fallback?ids[]=7")).Text.ShouldBe("7");
    }

    [Test]
    public void A_null_stays_null_under_another_key()
    {
        var source = new PairSource(Origin.App, CultureInfo.InvariantCulture);
        source.Add(new Pair(source, "old", "") { IsNull = true });

        var rebased = new PairValueProvider(null, source).Rebased(
            KeyNode.At(
                source,
                [
                    ["old"],
                ]
            ),
            "new",
            jsonDepth: 0
        );

        rebased.GetValue("new").Values.ToArray().ShouldBe([null]);
    }

    /// <summary>Stock MVC throws on a class without a parameterless constructor.</summary>
    [StockBinding]
    public class Uncreatable(int size)
    {
        public int Size { get; set; } = size;
    }

    public class Api : ControllerBase
    {
        [HttpGet("fallback")]
        public string? Get([ModelBinder(typeof(FallbackBinder))] string? text) => text;
    }

    private sealed class FallbackBinder(IModelBinderFactory binders, IModelMetadataProvider provider) : IModelBinder
    {
        public async Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var (declared, metadata) = (bindingContext.ModelMetadata, provider.GetMetadataForType(typeof(Uncreatable)));
            bindingContext.ModelMetadata = metadata;
            await Should.ThrowAsync<InvalidOperationException>(() =>
                binders.CreateBinder(new() { Metadata = metadata }).BindModelAsync(bindingContext)
            );
            bindingContext.ModelMetadata = declared;
            bindingContext.Result = ModelBindingResult.Success(bindingContext.ValueProvider.GetValue("ids").FirstValue);
        }
    }
}
