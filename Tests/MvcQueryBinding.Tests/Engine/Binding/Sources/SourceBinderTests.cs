using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Binding;

/// <summary>The binders that choose among the pairs for another.</summary>
public class SourceBinderTests
{
    [Test]
    public async Task The_first_provider_with_a_value_wins_and_an_object_draws_on_all()
    {
        var values = new CompositeValueProvider([Mocked.Values("min=1"), Mocked.Values("min=2&max=3")]);

        var context = await Mocked.BindAsync<Models.Record.Bounds>("", values);

        context.ShouldHaveBound("""{"max":3,"min":1}""", "Max Min");
    }

    [TestCase("search=b&q=a", "a")]
    [TestCase("q=a&term=c", "c")]
    public async Task The_first_name_that_was_sent_wins(string query, string term)
    {
        var context = await Mocked.BindAsync<Cases.TypesController.Renamed>("", query);

        context.ShouldHaveBound($$"""{"term":"{{term}}"}""", "Term");
    }

    [Test]
    public async Task A_member_with_its_own_source_reads_no_other()
    {
        var values = new CompositeValueProvider([
            Mocked.Values("id=1&page=2"),
            new RouteValueProvider(BindingSource.Path, new() { ["id"] = "7", ["page"] = "8" }),
        ]);

        var context = await Mocked.BindAsync<Cases.TypesController.Routed>("", values);

        context.ShouldHaveBound("""{"page":2,"user":{"number":7}}""", "Page User");
    }
}
