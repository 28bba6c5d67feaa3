using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.Sample;

#region ReviewMovie
public sealed record ReviewMovie(int Id, [Required, Range(1, 5)] int? Stars, string? Text, [FromCookie] string? Nickname);
#endregion

public sealed record Review(string Movie, int? Stars, string? Text, string By);

[ApiController]
[Produces("application/json")]
public sealed class ReviewsController(Catalogue catalogue) : ControllerBase
{
    /// <summary>Shows a review as it would be published. Send it as JSON or as a form.</summary>
    #region PreviewReview
    [HttpPost("movies/{id}/reviews/preview")]
    public ActionResult<Review> Preview([FromRequest] ReviewMovie command)
    {
        if (catalogue.Movies.SingleOrDefault(movie => movie.Id == command.Id) is not { } found)
        {
            return NotFound();
        }

        return new Review(found.Title, command.Stars, command.Text, command.Nickname ?? "Anonymous");
    }
    #endregion
}
