using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using MvcQueryBinding.Paging;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>The three keys of a <see cref="PageRequest"/>, with the limits of its <see cref="PagingAttribute"/>.</summary>
internal static class PagingInputs
{
    public static IEnumerable<ApiInput> Of(ApiInput whole, PlanCatalog catalog)
    {
        var rules = PagingRules.Of(whole.Slot.Declaration);
        ApiInput Field<T>(string name, T byDefault, string description, ValidationAttribute? limit) =>
            new(ModelNames.CreatePropertyModelName(whole.Name, name), catalog.SlotFor(typeof(T)))
            {
                Source = BindingSource.Query,
                Parameter = whole.Parameter,
                Default = byDefault,
                Attributes = [new DescriptionAttribute(description), .. limit is null ? Array.Empty<object>() : [limit]],
            };

        yield return Field<int?>(
            "page",
            rules.FirstPage,
            $"The page, counted from {rules.FirstPage}.",
            new RangeAttribute(rules.FirstPage, int.MaxValue)
        );
        yield return Field<int?>("size", rules.DefaultSize, "The most items on a page.", new RangeAttribute(1, rules.MaxSize));
        if (rules.Sortable is not [])
        {
            // A default would be sent back, and it may name a property that clients cannot sort by.
            var unsorted =
                rules.DefaultSort.Count > 0
                    ? $" The default is {string.Join(',', rules.DefaultSort.Select(SortText.Write))}."
                    : "";
            var names = rules.Sortable is null
                ? null
                : new AllowedValuesAttribute([.. rules.Sortable.SelectMany(name => new[] { name, $"-{name}" })]);
            yield return Field<string[]?>("sort", null, $"What to sort by; a minus sign means descending.{unsorted}", names);
        }
    }
}
