using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.Sample;

public sealed record MoviePage(
    MovieQuery Query,
    PageRequest Page,
    int Total,
    IReadOnlyList<Movie> Movies,
    string? Previous,
    string? Next
);

[ApiController]
[Produces("application/json")]
public sealed class MoviesController(Catalogue catalogue) : ControllerBase
{
    /// <summary>Finds movies, and shows how the query was bound.</summary>
    #region SearchMovies
    [HttpGet("movies")]
    public MoviePage Search(
        [FromQuery] MovieQuery query,
        [Paging(DefaultSize = 5, MaxSize = 50, DefaultSort = "title", Sortable = ["title", "released"])] PageRequest page
    )
    {
        var found = catalogue.Find(query);
        var total = found.Count();
        var hasMore = (page.Page + 1L) * page.Size < total;
        return new MoviePage(
            query,
            page,
            total,
            Movies: [.. found.ApplyPage(page)],
            Previous: page.Previous() is { } previous ? Url.ActionWithQuery(nameof(Search), query, previous) : null,
            Next: hasMore ? Url.ActionWithQuery(nameof(Search), query, page.Next()) : null
        );
    }
    #endregion

    #region GetMovie
    [HttpGet("movies/{id}")]
    public ActionResult<Movie> Get([FromRoute] MovieId id) =>
        catalogue.Movies.SingleOrDefault(movie => movie.Id == id.Value) is { } found ? found : NotFound();
    #endregion
}
