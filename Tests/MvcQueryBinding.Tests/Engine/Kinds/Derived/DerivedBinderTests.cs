using static MvcQueryBinding.Tests.Cases.TypesController;

namespace MvcQueryBinding.Tests.Kinds;

public class DerivedBinderTests
{
    [Test]
    public async Task The_discriminator_chooses_the_type()
    {
        var context = await Mocked.BindAsync<Pet>("pet", "pet.$type=CAT&pet.lives=3");

        context.ShouldHaveBound("""{"$type":"cat","lives":3}""", "pet.$type pet.Lives");
    }

    [TestCase("by=drone")]
    [TestCase("kilos=1")]
    public async Task Without_a_listed_one_the_error_lists_them(string query)
    {
        var context = await Mocked.BindAsync<IDelivery>("", query);

        context.ShouldHaveRefused("by", "post, 2");
    }

    [Test]
    public async Task The_apps_own_object_is_never_exchanged()
    {
        var cat = new Cat();

        var context = await Mocked.BindAsync<Pet>("pet", "pet.$type=dog&pet.name=Tom", cat);

        context.Result.Model.ShouldBeSameAs(cat);
        (cat.Name, context.ModelState.IsValid).ShouldBe(("Tom", true));
    }
}
