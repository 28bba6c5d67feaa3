using Microsoft.AspNetCore.Mvc.ModelBinding;
using MvcQueryBinding.Binding;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Tests.Models.Mutable;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Tests.Binding.Fields;

public class FieldRulesBinderTests
{
    [TestCase("sku", """{"sku":"a"}""", "Sku")]
    [TestCase("s* qty", """{"qty":2,"sku":"a"}""", "Qty Sku")]
    public async Task Only_allowed_fields_reach_the_model_and_its_state(string allowed, string json, string keys)
    {
        var context = await BindAsync<Line>("sku=a&qty=2&notes=b", allowed: allowed.Split(' '));

        context.ShouldHaveBound(json, keys);
    }

    [Test]
    public async Task A_disallowed_field_keeps_its_value_and_is_not_even_parsed()
    {
        var saved = new Line { Qty = 1 };

        var context = await BindAsync("sku=a&qty=x", saved, allowed: ["*"], disallowed: ["qty"]);

        context.ShouldHaveBound("""{"qty":1,"sku":"a"}""", "Sku");
    }

    [TestCase("lines[0].sku=a&lines[0].qty=2")]
    [TestCase("""lines=[{"sku":"a","qty":2}]""")]
    public async Task A_pattern_reaches_into_each_row(string query)
    {
        var context = await BindAsync<Order>(query, disallowed: ["lines.qty"]);

        context.ShouldHaveBound("""{"lines":[{"sku":"a"}]}""", "Lines[0].Sku");
    }

    [TestCase("sku=a")]
    [TestCase("sku=a&qty=")]
    public async Task A_required_field_without_a_value_is_an_error(string query)
    {
        var context = await BindAsync<Line>(query, required: ["qty"]);

        context.ShouldHaveRefused("Qty", "was not provided");
        Json.Of(context.Result.Model).ShouldBe("""{"sku":"a"}""");
    }

    [Test]
    public async Task A_required_field_with_a_bad_value_has_only_that_error()
    {
        var context = await BindAsync<Line>("qty=x", required: ["qty"]);

        context.ShouldHaveRefused("Qty", "'x'");
        Json.Of(context.Result.Model).ShouldBe("{}");
    }

    [Test]
    public async Task A_required_field_with_a_value_binds()
    {
        var context = await BindAsync<Line>("qty=2", required: ["qty"]);

        context.ShouldHaveBound("""{"qty":2}""", "Qty");
    }

    [Test]
    public async Task A_list_that_another_binder_would_ignore_is_an_error()
    {
        var context = await BindAsync<Opaque>("line.qty=2", disallowed: ["line.qty"]);

        context.ShouldHaveRefused("Line", "as a whole");
        Json.Of(context.Result.Model).ShouldBe("{}");
    }

    /// <summary>A context has no place for field lists, so they are handed to the root binder beside it.</summary>
    private static async Task<ModelBindingContext> BindAsync<T>(
        string query,
        T? model = null,
        string[]? allowed = null,
        string[]? disallowed = null,
        string[]? required = null
    )
        where T : class
    {
        var context = Mocked.ContextFor<T>("", Mocked.Values(query), model);
        var binder = (PlannedModelBinder)Mocked.BinderFor(context);
        var rules = FieldRules.Of(allowed, disallowed ?? [], required ?? []);

        await binder.Root.BindModelAsync(context, ValueProviderList.Of(context.ValueProvider, ""), rules);
        return context;
    }

    public record Order(string? Customer, List<Line>? Lines);

    public record Opaque(string? Customer, [ModelBinder(typeof(Cases.UpperBinder))] Line? Line);
}
