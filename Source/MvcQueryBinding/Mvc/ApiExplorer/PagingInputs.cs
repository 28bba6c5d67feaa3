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
        ApiInput Field<T>(string name, T defaultValue, string description, ValidationAttribute? limit)
        {
            List<object> attributes = [new DescriptionAttribute(description)];
            if (limit is not null)
            {
                attributes.Add(limit);
            }

            return new ApiInput(ModelNames.CreatePropertyModelName(whole.Name, name), catalog.SlotFor(typeof(T)))
            {
                Source = BindingSource.Query,
                Parameter = whole.Parameter,
                Default = defaultValue,
                Attributes = attributes,
            };
        }

        var pageRange = new RangeAttribute(rules.FirstPage, int.MaxValue);
        yield return Field<int?>(
            rules.Keys.Page ?? "page",
            rules.FirstPage,
            $"The page, counted from {rules.FirstPage}.",
            pageRange
        );
        yield return Field<int?>(
            rules.Keys.Size ?? "size",
            rules.DefaultSize,
            "The most items on a page.",
            new RangeAttribute(1, rules.MaxSize)
        );
        if (rules.Sortable is not [])
        {
            // The default sort is only given in words. A client would send a default back, and it may name a property that is not sortable.
            yield return Field<string[]?>(
                rules.Keys.Sort ?? "sort",
                defaultValue: null,
                DescribeSort(rules),
                GetAllowedSorts(rules)
            );
        }
    }

    private static string DescribeSort(PagingRules rules)
    {
        const string Description = "What to sort by; add :desc for descending.";
        if (rules.DefaultSort.Count == 0)
        {
            return Description;
        }

        return $"{Description} The default is {string.Join(',', rules.DefaultSort.Select(Spell))}.";
    }

    private static string Spell(SortOrder order) =>
        order.Direction == SortDirection.Descending ? Descending(order.Property) : order.Property;

    // Client generators drop a minus sign from an enum's member, so "title" and "-title" would get the same name.
    private static string Descending(string property) => $"{property}:desc";

    private static AllowedValuesAttribute? GetAllowedSorts(PagingRules rules)
    {
        if (rules.Sortable is null)
        {
            return null;
        }

        return new AllowedValuesAttribute([.. rules.Sortable.SelectMany(name => new[] { name, Descending(name) })]);
    }
}
