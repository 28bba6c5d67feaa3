// The page shows whole files, which a new project needs the using directives for.
#pragma warning disable IDE0005, IDE0065

namespace MvcQueryBinding.Tests.Docs;

#region FirstController
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc;

public record ProductFilter(IReadOnlyList<string> Tags, PriceRange? Price, bool? InStock);

public record PriceRange([Range(0, 1000)] decimal? Min, decimal? Max);

[ApiController]
public class ProductsController : ControllerBase
{
    [HttpGet("products")]
    public ProductFilter Get([FromQuery] ProductFilter filter) => filter;
}
#endregion
