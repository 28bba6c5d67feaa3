using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using MvcQueryBinding.Kinds;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Paging;

/// <summary>A <see cref="PageRequest"/> as it is sent. It is an ordinary model, so every spelling and option applies to it.</summary>
internal sealed record PageFields(string? Page = null, string? Size = null, [NotDelimited] string?[]? Sort = null)
{
    private static readonly ConditionalWeakTable<PlanCatalog, ConcurrentDictionary<PagingKeys, Plan>> Renamed = [];

    /// <summary>Its plan, with the keys that the rules give.</summary>
    public static Plan PlanFor(PagingRules? rules, PlanCatalog catalog)
    {
        if (rules is null || rules.Keys == PagingKeys.Usual)
        {
            return catalog.PlanFor(typeof(PageFields), hints: null)!;
        }

        ObjectLayout Build() =>
            new LayoutBuilder(catalog, catalog.Metadata.GetMetadataForType(typeof(PageFields))) { KeyOf = rules.Keys.Of }.Build();

        return Renamed
            .GetOrCreateValue(catalog)
            .GetOrAdd(rules.Keys, _ => new ObjectPlan(typeof(PageFields), Deferred.Of(Build)));
    }

    /// <param name="request">What to send.</param>
    /// <param name="rules">The rules that it will be read under. If they are not known, no default can be relied on.</param>
    public static PageFields Of(PageRequest request, PagingRules? rules)
    {
        var pageNumber = (long)request.Page + (rules?.FirstPage ?? 0);
        var page = request.Page == 0 ? null : pageNumber.ToString(CultureInfo.InvariantCulture);
        var size = request.Size == rules?.DefaultSize ? null : request.Size.ToString(CultureInfo.InvariantCulture);
        var hasDefaultSort = request.Sort.Count == 0 || request.Sort.SequenceEqual(rules?.DefaultSort ?? []);
        var sort = hasDefaultSort ? null : request.Sort.Select(SortText.Write).ToArray();
        return new PageFields(page, size, sort);
    }
}
