using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.Benchmarks;

[ApiController]
public class MeasuredController : ControllerBase
{
    [HttpGet("none")] public void None() => Pipeline.Seen = 0;
    [HttpGet("one")] public void Get([FromQuery] int page) => Pipeline.Seen = page;
    [HttpGet("flat")] public void Get([FromQuery] Flat query) => Pipeline.Seen = query.Page + query.Size + query.Ids.Sum();
    [HttpGet("record")] public void Get([FromQuery] FlatRecord query) => Pipeline.Seen = query.Page + query.Size + query.Ids.Sum();
    [HttpGet("nested")] public void Get([FromQuery] Nested query) => Pipeline.Seen = query.Lines.Sum(line => line.Qty);
}
