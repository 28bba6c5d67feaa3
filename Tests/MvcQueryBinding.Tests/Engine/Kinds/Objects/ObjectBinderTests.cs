namespace MvcQueryBinding.Tests.Kinds;

public class ObjectBinderTests
{
    [TestCase("line.sku=a&line.qty=2")]
    [TestCase("""line={"sku":"a","qty":2}""")]
    public async Task A_constructor_is_called(string query)
    {
        var context = await Mocked.BindAsync<Models.Constructor.Line>("line", query);

        context.ShouldHaveBound("""{"qty":2,"sku":"a"}""", "line.Qty line.Sku");
    }

    [Test]
    public async Task The_model_that_it_is_given_is_updated()
    {
        var line = new Models.Mutable.Line { Sku = "kept" };

        var context = await Mocked.BindAsync<Models.Mutable.Line>("", "qty=2", line);

        context.Result.Model.ShouldBeSameAs(line);
        (line.Sku, line.Qty).ShouldBe(("kept", 2));
    }

    [Test]
    public async Task A_type_whose_constructor_cannot_be_chosen_is_named()
    {
        var thrown = await Should.ThrowAsync<InvalidOperationException>(() =>
            Mocked.BindAsync<Cases.OddModelsController.Unmarked>("", "page=1")
        );

        thrown.Message.ShouldContain("Unmarked");
        thrown.Message.ShouldContain("[JsonConstructor]");
    }
}
