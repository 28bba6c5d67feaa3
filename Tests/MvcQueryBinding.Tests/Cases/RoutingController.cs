
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.Cases;

[ApiController]
public class RoutingController : ControllerBase
{
    [HttpGet("reports"), MatchQuery("type=daily")] public object Daily() => new { report = "daily" };
    [HttpGet("reports"), MatchQuery("type=monthly")] public object Monthly() => new { report = "monthly" };
    [HttpGet("reports"), MatchQuery("type=monthly", "format=csv")] public object Csv() => new { report = "csv" };
    [HttpGet("reports"), MatchQuery("!type", "verbose")] public object Verbose() => new { report = "verbose" };
    [HttpGet("reports"), MatchQuery("!type")] public object Plain() => new { report = "plain" };
    [HttpGet("modes"), MatchQuery("mode!=off")] public object NotOff() => new { on = true };
    [HttpGet("lists"), MatchQuery("ids")] public object WithIds([FromQuery] int[] ids) => new { ids };
    [HttpGet("lists")] public object Fallback() => new { all = true };

    [HttpGet("students/{id}/terms/{termId}"), HttpGet("students/{id}")]
    public object Variables([FromRouteVariables] IReadOnlyDictionary<string, string> variables) => variables;

    [HttpGet("owners/{owner}/pets/{pet}")]
    public object Matrix(int owner, int pet, [FromMatrix(Name = "q", Segment = "owner")] int? first, [FromMatrix] State[]? states) =>
        new { owner, pet, first, states };

    [HttpGet("paged")]
    public object Paged([Paging(MaxSize = 100, Sortable = ["name", "date"])] PageRequest page) =>
        new { page.Page, page.Size, sort = page.Sort.Select(order => $"{order.Property} {order.Direction}") };
}
