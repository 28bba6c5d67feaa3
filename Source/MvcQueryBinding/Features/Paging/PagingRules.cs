using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Paging;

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

    /// <summary>For a link to an action whose rules are not known.</summary>
    public static PagingRules Unlimited { get; } = Default with { MaxSize = int.MaxValue };

    public MessageFormatter Messages { get; init; } = MessageFormatter.English;

    /// <summary>Skip takes an int, so a page's first item must have a position that fits one. The result counts from 0.</summary>
    public static int LastPage(int size) => Math.Min(int.MaxValue / size, int.MaxValue - 2);

    /// <summary>The request that binding accepts and that is nearest to this one.</summary>
    public PageRequest Nearest(PageRequest request)
    {
        var size = Math.Min(request.Size, MaxSize);
        var sort = new List<SortOrder>();
        foreach (var order in request.Sort.SequenceEqual(DefaultSort) ? [] : request.Sort)
        {
            // An order that is refused adds nothing to the list.
            _ = SortText.Read(SortText.Write(order), Sortable, sort);
        }

        return request with
        {
            Size = size,
            Page = Math.Min(request.Page, LastPage(size)),
            Sort = sort,
        };
    }

    public static PagingRules Of(Declaration declaration) =>
        declaration.Find<PagingAttribute>() is { } paging ? Of(paging, declaration.Named.Name) : Default;

    private static PagingRules Of(PagingAttribute paging, string? name)
    {
        var sort = new List<SortOrder>();
        var problem =
            paging.DefaultSize < 1 || paging.DefaultSize > paging.MaxSize
                ? $"DefaultSize is {paging.DefaultSize}, but must be from 1 to MaxSize, which is {paging.MaxSize}."
            : SortText.Read(paging.DefaultSort ?? "", null, sort) is { } unreadable ? MessageFormatter.English.Format(unreadable)
            : null;
        return problem is null
            ? new(paging.DefaultSize, paging.MaxSize, paging.OneBased ? 1 : 0, sort.AsReadOnly(), paging.Sortable)
            : throw new InvalidOperationException($"[Paging] on '{name}' is not valid. {problem}");
    }
}
