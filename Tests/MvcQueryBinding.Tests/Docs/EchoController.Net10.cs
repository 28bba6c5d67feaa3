using Microsoft.AspNetCore.Mvc.ModelBinding;
using MvcQueryBinding.Sample;

namespace MvcQueryBinding.Tests.Docs;

#region Basket
public record Basket(int[]? Ids, List<Line>? Lines, Dictionary<string, string>? Notes);

public record Line(string Sku, int Qty = 1);
#endregion

#region Lookup
public record Lookup(string? Term, int? Page, Genre? Genre, decimal? Weight, YearRange? Year);
#endregion

#region Profile
public record Profile(string? Name, [BindNever] bool IsAdmin);
#endregion

#region OrderForm
public record OrderForm(string Customer, bool IsGift, IReadOnlyList<Line> Lines);
#endregion

/// <summary>Answers with the models that the docs show.</summary>
[ApiController]
public class EchoController : ControllerBase
{
    [HttpGet("search")]
    public MovieQuery Search([FromQuery] MovieQuery query) => query;

    #region StockSearch
    [HttpGet("stock"), StockBinding]
    public Lookup Stock([FromQuery] Lookup lookup) => lookup;
    #endregion

    #region RouteValues
    [HttpGet("shelves/{genre}/{ids}")]
    public object Get(Genre genre, [FromRoute] int[] ids) => new { genre, ids };
    #endregion

    #region SpringLike
    [HttpGet("owners/{owner}/films")]
    public object Get(int owner, [FromQuery(Name = "id")] List<int> ids, string sort = "title") =>
        new
        {
            owner,
            ids,
            sort,
        };
    #endregion

    #region Link
    [HttpGet("link")]
    public object Link() =>
        new { href = Url.ActionWithQuery(nameof(Search), new { genres = new[] { Genre.SciFi }, year = new { from = 1990 } }) };
    #endregion

    [HttpGet("basket")]
    public Basket Get([FromQuery] Basket basket) => basket;

    [HttpGet("lookup")]
    public Lookup Get([FromQuery] Lookup lookup) => lookup;

    [HttpGet("profile")]
    public Profile Get([FromQuery] Profile profile) => profile;

    [HttpGet("reviews")]
    public Search Get([FromQuery] Search search) => search;

    [HttpGet("filter")]
    public Filter Get([FromQuery] Filter filter) => filter;

    [HttpPost("orders")]
    public OrderForm Post([FromForm] OrderForm order) => order;
}
