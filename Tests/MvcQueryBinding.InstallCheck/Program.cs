using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.InstallCheck;

public static class Program
{
    public static async Task<int> Main()
    {
        var builder = WebApplication.CreateBuilder();
        builder.Logging.SetMinimumLevel(LogLevel.Warning);
        #region Register
        builder.Services.AddControllers().AddQueryBinding();
        #endregion
        #region AddOpenApi
        builder.Services.AddOpenApi(options => options.AddQueryBinding());
        #endregion
        #region AddSwaggerGen
        builder.Services.AddSwaggerGen(options => options.AddQueryBinding());
        #endregion

        await using var app = builder.Build();
        app.Urls.Add("http://127.0.0.1:0");
        app.MapControllers();
        app.MapOpenApi();
        app.MapSwagger();
        await app.StartAsync();

        using var client = new HttpClient { BaseAddress = new Uri(app.Urls.Single()) };
        (string Target, string Expected)[] checks =
        [
            ("/greet?arr[]=HELLO&arr[]=WORLD&price[min]=1", """{"arr":["HELLO","WORLD"],"price":{"min":1}}"""),
            ("/greet?arr=HELLO,WORLD", """["HELLO","WORLD"]"""),
            ("/content?filter=type:news,home", """["type:news,home"]"""),
            ("/content?filter=[1]", """["[1]"]"""),
            ("/content?filter[]=a", """["a"]"""),
            ("/openapi/v1.json", "price.min"),
            ("/swagger/v1/swagger.json", "price.min"),
        ];
        var failures = 0;
        foreach (var (target, expected) in checks)
        {
            var answer = await client.GetStringAsync(target);
            var isRight = answer.Contains(expected, StringComparison.Ordinal);
            Console.WriteLine(isRight ? $"{target}: ok" : $"{target}: expected {expected} in {answer}");
            failures += isRight ? 0 : 1;
        }

        return failures;
    }
}

public sealed record Price(int? Min);

public sealed record Greeting(IReadOnlyList<string> Arr, Price? Price);

[ApiController]
public sealed class GreetingController : ControllerBase
{
    [HttpGet("greet")]
    public Greeting Get([FromQuery] Greeting greeting) => greeting;
}
