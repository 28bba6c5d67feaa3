using System.ComponentModel.DataAnnotations;

namespace MvcQueryBinding.Sample;

#region MovieQuery
public sealed record MovieQuery(
    IReadOnlyList<Genre>? Genres,
    IReadOnlyList<string>? Actors,
    YearRange? Year,
    DateOnly? ReleasedAfter,
    TitleFilter? Title = null
);

public sealed record YearRange([Range(1888, 2100)] int? From, [Range(1888, 2100)] int? To);
#endregion
