using Microsoft.AspNetCore.Mvc;

namespace Vendor.Content;

[ApiController]
public sealed class ContentController : ControllerBase
{
    [HttpGet("content")]
    public string[] Get([FromQuery] string[] filter) => filter;
}
