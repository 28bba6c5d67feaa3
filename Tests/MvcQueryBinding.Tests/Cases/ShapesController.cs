namespace MvcQueryBinding.Tests.Cases;

[ApiController]
public class ShapesController : ControllerBase
{
    [HttpGet("mutable")] public object Get([FromQuery] Models.Mutable.Search search) => search;
    [HttpGet("init")] public object Get([FromQuery] Models.Init.Search search) => search;
    [HttpGet("record")] public object Get([FromQuery] Models.Record.Search search) => search;
    [HttpGet("constructor")] public object Get([FromQuery] Models.Constructor.Search search) => search;
    [HttpGet("struct")] public object Get([FromQuery] Models.Struct.Search search) => search;
}

[ApiController]
public class ShapeFormsController : ControllerBase
{
    [HttpPost("mutable")] public object Post([FromForm] Models.Mutable.Search search) => search;
    [HttpPost("init")] public object Post([FromForm] Models.Init.Search search) => search;
    [HttpPost("record")] public object Post([FromForm] Models.Record.Search search) => search;
    [HttpPost("constructor")] public object Post([FromForm] Models.Constructor.Search search) => search;
    [HttpPost("struct")] public object Post([FromForm] Models.Struct.Search search) => search;
}
