using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Docs;

#region ShelfFilter
public record ShelfFilter([Range(1, 9)] int Aisle, Dictionary<string, int>? Stock, [BindNever] bool IsStaff);

[ApiController]
public class ShelvesController : ControllerBase
{
    [HttpGet("shelves")]
    public ShelfFilter Get([FromQuery] ShelfFilter filter) => filter;
}
#endregion
