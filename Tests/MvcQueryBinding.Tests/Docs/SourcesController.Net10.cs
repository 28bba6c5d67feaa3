using System.Security.Claims;
using MvcQueryBinding.Sample;

namespace MvcQueryBinding.Tests.Docs;

[ApiController]
public class SourcesController : ControllerBase
{
    #region Personal
    public record Feed(
        [FromClaim(ClaimTypes.NameIdentifier)] string? User,
        [FromCookie] Genre? Favourite,
        [FromHeader] MovieId? LastSeen,
        int? Take
    );

    [HttpGet("feed")]
    public Feed Get([FromQuery] Feed feed) => feed;
    #endregion

    #region Offers
    [HttpGet("offers")]
    public object Get(DateOnly? day, decimal? price) => new { day, price };
    #endregion
}
