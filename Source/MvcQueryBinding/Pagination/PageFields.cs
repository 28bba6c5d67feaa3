using System.Globalization;

namespace MvcQueryBinding.Pagination;

/// <summary>A <see cref="PageRequest"/> as it is sent. It is an ordinary model, so every spelling and option applies to it.</summary>
internal sealed record PageFields(string? Page = null, string? Size = null, [NotDelimited] string?[]? Sort = null)
{
    public static PageFields Of(PageRequest request) =>
        new(
            request.Page == 0 ? null : ((long)request.Page + request.Rules.FirstPage).ToString(CultureInfo.InvariantCulture),
            request.Size == request.Rules.DefaultSize ? null : request.Size.ToString(CultureInfo.InvariantCulture),
            request.Sort.SequenceEqual(request.Rules.DefaultSort) ? null : [.. request.Sort.Select(SortText.Write)]
        );
}
