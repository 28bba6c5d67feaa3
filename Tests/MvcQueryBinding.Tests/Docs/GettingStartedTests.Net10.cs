// The page shows whole files, which a new project needs the using directives for.
#pragma warning disable IDE0005, IDE0065

namespace MvcQueryBinding.Tests.Docs;

#region FirstTest
using MvcQueryBinding;

public class ProductFilterTests
{
    [Test]
    public async Task A_negative_price_is_refused()
    {
        var result = await QueryBinder.Create().BindAsync<ProductFilter>("price[min]=-1");

        Assert.That(result.Errors.Single().Key, Is.EqualTo("Price.Min"));
    }
}
#endregion
