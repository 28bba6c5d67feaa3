using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Paging;

/// <summary>A checked copy of a <see cref="PagingAttribute"/>, which binding, links, OpenAPI and <c>ApplyPage</c> all read.</summary>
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

    public PagingKeys Keys { get; init; } = PagingKeys.Usual;

    public MessageFormatter Messages { get; init; } = MessageFormatter.English;

    /// <summary>The highest page for a size, counted from 0.</summary>
    public static int LastPage(int size)
    {
        // This leaves room for counting from 1, and for the page after the last.
        const int HighestPage = int.MaxValue - 2;

        // Skip takes an int, so a page's first item must have a position that fits one.
        return Math.Min(int.MaxValue / size, HighestPage);
    }

    /// <summary>The request that binding accepts and that is nearest to this one.</summary>
    public PageRequest Nearest(PageRequest request)
    {
        var size = Math.Min(request.Size, MaxSize);
        var sort = new List<SortOrder>();
        if (!request.Sort.SequenceEqual(DefaultSort))
        {
            foreach (var order in request.Sort)
            {
                // An order that is rejected adds nothing to the list.
                _ = SortText.Read(SortText.Write(order), Sortable, sort);
            }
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
        InvalidOperationException NotValid(string problem) => new($"[Paging] on '{name}' is not valid. {problem}");

        if (paging.DefaultSize < 1 || paging.DefaultSize > paging.MaxSize)
        {
            throw NotValid($"DefaultSize is {paging.DefaultSize}, but must be from 1 to MaxSize, which is {paging.MaxSize}.");
        }

        var sort = new List<SortOrder>();
        var sortProblem = SortText.Read(paging.DefaultSort ?? "", sortable: null, sort);
        if (sortProblem is not null)
        {
            throw NotValid(MessageFormatter.English.Format(sortProblem));
        }

        var keys = new PagingKeys(paging.PageKey, paging.SizeKey, paging.SortKey);
        if (!keys.AreValid)
        {
            throw NotValid("PageKey, SizeKey and SortKey must differ, and must not be empty.");
        }

        var firstPage = paging.OneBased ? 1 : 0;
        return new PagingRules(paging.DefaultSize, paging.MaxSize, firstPage, sort.AsReadOnly(), paging.Sortable) { Keys = keys };
    }
}
