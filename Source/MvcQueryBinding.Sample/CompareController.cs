using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.Sample;

/// <summary>A page that sends one query to two actions, which differ only in who binds it.</summary>
[ApiController]
[Route("compare")]
[ApiExplorerSettings(IgnoreApi = true)]
public sealed class CompareController : ControllerBase
{
    [HttpGet]
    public FileResult Page() =>
        File(typeof(CompareController).Assembly.GetManifestResourceStream("compare.html")!, "text/html; charset=utf-8");

    [HttpGet("stock"), StockBinding]
    public MovieQuery Stock([FromQuery] MovieQuery query) => query;

    [HttpGet("library")]
    public MovieQuery Library([FromQuery] MovieQuery query) => query;
}
