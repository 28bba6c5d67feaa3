using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.Sample;

public sealed record ReportRow(string Group, int Movies);

[ApiController]
[Route("reports")]
[Produces("application/json")]
public sealed class ReportsController(Catalogue catalogue) : ControllerBase
{
    #region Reports
    [HttpGet, MatchQuery("by=genre")]
    public IEnumerable<ReportRow> ByGenre([FromQuery] MovieQuery query) =>
        Count(catalogue.Find(query).SelectMany(movie => movie.Genres, (_, genre) => genre.ToString()));

    [HttpGet, MatchQuery("by=decade")]
    public IEnumerable<ReportRow> ByDecade([FromQuery] MovieQuery query) =>
        Count(catalogue.Find(query).Select(movie => $"{movie.Released.Year / 10}0s"));
    #endregion

    private static IEnumerable<ReportRow> Count(IEnumerable<string> groups) =>
        groups.Order(StringComparer.Ordinal).CountBy(group => group).Select(entry => new ReportRow(entry.Key, entry.Value));
}
