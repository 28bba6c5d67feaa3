using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Pagination;

/// <summary>A checked copy of a <see cref="PagingAttribute"/>.</summary>
internal sealed record PagingRules(
    int DefaultSize,
    int MaxSize,
    int FirstPage,
    IReadOnlyList<SortOrder> DefaultSort,
    IReadOnlyList<string>? Sortable
)
{
    public static PagingRules Default { get; } = Of(new PagingAttribute(), "");

    public static PagingRules Of(Declaration declaration) =>
        declaration.Find<PagingAttribute>() is { } paging ? Of(paging, declaration.Named.Name) : Default;

    private static PagingRules Of(PagingAttribute paging, string? name)
    {
        var sort = new List<SortOrder>();
        var problem =
            paging.DefaultSize < 1 || paging.DefaultSize > paging.MaxSize
                ? $"DefaultSize is {paging.DefaultSize}, but must be from 1 to MaxSize, which is {paging.MaxSize}."
                : SortText.Read(paging.DefaultSort ?? "", null, sort);
        return problem is null
            ? new(paging.DefaultSize, paging.MaxSize, paging.OneBased ? 1 : 0, sort.AsReadOnly(), paging.Sortable)
            : throw new InvalidOperationException($"[Paging] on '{name}' is not valid. {problem}");
    }
}
