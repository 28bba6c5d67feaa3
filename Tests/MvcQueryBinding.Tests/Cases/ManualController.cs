namespace MvcQueryBinding.Tests.Cases;

[ApiController]
public class ManualController(IQueryBinder injected, IQueryWriter writer) : ControllerBase
{
    public record Upload(string Name, IFormFile File, IReadOnlyList<IFormFile> More, [FileContent] string Text, [FileContent] byte[] Bytes);

    /// <summary>Binds with no host behind it, as a unit test would.</summary>
    [HttpGet("manual")]
    public async Task<object> Manual()
    {
        var result = await QueryBinder.Create().BindAsync<Models.Constructor.Search>(Request.QueryString.Value!);
        return result.IsValid ? new { result.Model!.Ids } : new { codes = result.Errors.Select(error => error.Code.ToString()) };
    }

    /// <summary>Writes the bound model in the given style and binds that text again.</summary>
    [HttpGet("roundtrip/{style}")]
    public async Task<object> RoundTrip([FromRoute] QueryStyle style, [FromQuery] Models.Record.Search search) =>
        (await injected.BindAsync<Models.Record.Search>(writer.Write(search, style).Value ?? "")).EnsureValid();

    [HttpPost("upload")]
    public object Post([FromForm] Upload upload) =>
        new { upload.Name, upload.File.FileName, more = upload.More.Count, upload.Text, bytes = upload.Bytes.Length };
}
