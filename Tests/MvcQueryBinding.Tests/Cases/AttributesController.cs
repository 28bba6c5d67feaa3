namespace MvcQueryBinding.Tests.Cases;

[ApiController]
public class AttributesController : ControllerBase
{
    public record Model(
        [Delimited('|')] string[]? Pipes,
        [Delimited(' ')] int[]? Spaces,
        [Delimited(',')] string[]? Commas,
        [NotDelimited] string[]? Whole,
        [DateFormat("dd.MM.yyyy")] DateOnly? Day,
        [DateFormat("dd/MM/yyyy")] DateOnly[]? Days);

    [HttpGet("attributes")] public object Get([FromQuery] Model model) => model;
    [HttpGet("attributes/parameter")] public object Get([FromQuery, Delimited('|')] int[] ids) => new { ids };
    [HttpGet("attributes/stock"), StockBinding] public object Get([FromQuery] string[] tags, [FromQuery] double weight) => new { tags, weight };
}
