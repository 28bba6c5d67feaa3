using MvcQueryBinding.Paging;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding;

/// <summary>
/// The page that a client asks for with <c>page=2&amp;size=5&amp;sort=name,desc</c>. It binds from the query with no
/// source attribute; <see cref="PagingAttribute"/> says what is allowed.
/// </summary>
[PageRequestBinder.Use]
public sealed record PageRequest : IWrittenAsOther
{
    /// <summary>The page's number, from 0, even where clients count from 1.</summary>
    public int Page
    {
        get;
        init
        {
            if (value < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(value), value, "Pages count from 0.");
            }

            field = value;
        }
    }

    /// <summary>The most items on a page. The default is 20.</summary>
    public int Size
    {
        get;
        init
        {
            if (value < 1)
            {
                throw new ArgumentOutOfRangeException(nameof(value), value, "A page holds at least one item.");
            }

            field = value;
        }
    } = PagingRules.Default.DefaultSize;

    /// <summary>The keys to sort by, most significant first.</summary>
    public IReadOnlyList<SortOrder> Sort { get; init; } = [];

    /// <summary>The rules that it was bound under, if it was. A link is written under the same, and they say what may be sorted by.</summary>
    internal PagingRules? Rules { get; init; }

    /// <summary>The page after this one.</summary>
    /// <returns>A request with the same size and sort.</returns>
    public PageRequest Next() => this with { Page = checked(Page + 1) };

    /// <summary>The page before this one.</summary>
    /// <returns>A request with the same size and sort, or null on the first page.</returns>
    public PageRequest? Previous() => Page == 0 ? null : this with { Page = Page - 1 };

    /// <inheritdoc />
    public bool Equals(PageRequest? other) =>
        other is not null && Page == other.Page && Size == other.Size && Sort.SequenceEqual(other.Sort);

    /// <inheritdoc />
    public override int GetHashCode() => HashCode.Combine(Page, Size, Sort.Count);

    (object Model, Plan Plan) IWrittenAsOther.AsSent(Slot? slot, PlanCatalog catalog)
    {
        var rules = slot is null ? Rules : PagingRules.Of(slot.Declaration);
        var acceptable = (rules ?? PagingRules.Unlimited).Nearest(this);
        return (PageFields.Of(acceptable, rules), PageFields.PlanFor(rules, catalog));
    }
}
