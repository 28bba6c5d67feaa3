using System.Globalization;

namespace MvcQueryBinding.Paging;

/// <summary>A <see cref="PageRequest"/> as it is sent. It is an ordinary model, so every spelling and option applies to it.</summary>
internal sealed record PageFields(string? Page = null, string? Size = null, [NotDelimited] string?[]? Sort = null)
{
    /// <param name="request">What to send.</param>
    /// <param name="rules">The rules that it will be read under. If they are not known, no default can be relied on.</param>
    public static PageFields Of(PageRequest request, PagingRules? rules) =>
        new(
            request.Page == 0 ? null : ((long)request.Page + (rules?.FirstPage ?? 0)).ToString(CultureInfo.InvariantCulture),
            request.Size == rules?.DefaultSize ? null : request.Size.ToString(CultureInfo.InvariantCulture),
            request.Sort.Count == 0 || request.Sort.SequenceEqual(rules?.DefaultSort ?? [])
                ? null
                : [.. request.Sort.Select(SortText.Write)]
        );
}
