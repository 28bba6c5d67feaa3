using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.Benchmarks;

[ApiController]
public class MeasuredController : ControllerBase
{
    [Route("none")]
    public void None() => Pipeline.Seen = 0;

    [HttpGet("one")]
    public void Get([FromQuery] int page) => Pipeline.Seen = page;

    [HttpGet("flat")]
    public void Get([FromQuery] Flat query) => Pipeline.Seen = query.Page + query.Size + query.Ids.Sum();

    [HttpGet("record")]
    public void Get([FromQuery] FlatRecord query) => Pipeline.Seen = query.Page + query.Size + query.Ids.Sum();

    [HttpGet("nested")]
    public void Get([FromQuery] Nested query) => Pipeline.Seen = query.Lines.Sum(line => line.Qty);

    [HttpGet("five")]
    public void Get(string? term, int page, int size, bool active, State? state) => Pipeline.Seen = page + size;

    [HttpGet("validated")]
    public void Get([FromQuery] Validated query) => Pipeline.Seen = query.Page + query.Size + query.Ids.Sum();

    [HttpGet("stores/{store}")]
    public void Get([FromQuery] InStore query) => Pipeline.Seen = query.Store + query.Page + query.Size + query.Ids.Sum();

    [HttpGet("entries")]
    public void Get([FromQuery] Entries query) => Pipeline.Seen = query.Meta.Values.Sum();

    [HttpGet("items/{id}")]
    public void Get(long id) => Pipeline.Seen = id;

    [HttpPost("form")]
    public void Post([FromForm] Flat form) => Pipeline.Seen = form.Page + form.Size + form.Ids.Sum();
}

/// <summary>Without <c>[ApiController]</c> or a source attribute, a model draws on the route and the query alike.</summary>
public class PlainController : ControllerBase
{
    [HttpPost("profile")]
    public void Post(Profile profile) => Pipeline.Seen = ModelState.IsValid ? profile.Age : 0;

    [HttpPost("update")]
    public async Task Update()
    {
        var profile = new Profile();
        Pipeline.Seen = await TryUpdateModelAsync(profile) ? profile.Age : 0;
    }

    [HttpGet("plain/{id}")]
    public void Get(int id, Flat query) => Pipeline.Seen = id + query.Page + query.Size + query.Ids.Sum();
}
