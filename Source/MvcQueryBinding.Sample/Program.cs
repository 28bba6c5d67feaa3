using System.Text.Json.Serialization;
using MvcQueryBinding.Sample;

var builder = WebApplication.CreateBuilder(args);

builder
    .Services.AddControllers()
    .AddQueryBinding()
    .AddJsonOptions(json =>
    {
        json.JsonSerializerOptions.Converters.Add(new JsonStringEnumConverter());
        json.JsonSerializerOptions.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
    });

// The OpenAPI generator describes types by these options, and not by MVC's.
builder.Services.ConfigureHttpJsonOptions(json =>
{
    json.SerializerOptions.Converters.Add(new JsonStringEnumConverter());
    json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
});
builder.Services.AddOpenApi(options =>
    options
        .AddQueryBinding()
        .AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info.Description = "[Compare](/compare) what stock MVC and MvcQueryBinding make of a query.";
                return Task.CompletedTask;
            }
        )
);
builder.Services.AddSingleton<Catalogue>();

var app = builder.Build();
app.UseSwaggerUI(ui =>
{
    ui.RoutePrefix = "";
    ui.DocumentTitle = "Movie catalogue";
    ui.SwaggerEndpoint("/openapi/v1.json", "Movie catalogue");
});
app.MapOpenApi();
app.MapControllers();

app.Lifetime.ApplicationStarted.Register(() =>
{
    string[] examples =
    [
        "/",
        "/compare",
        "/movies?genres[]=ACTION&genres[]=SCI_FI",
        "/movies?genres=Drama,Crime&year[from]=1970&year[to]=1999&sort=-released",
        "/movies?actors=Sigourney+Weaver&releasedAfter=1980-01-01",
        "/movies?title[match]=words&title[words]=the,good",
        "/movies?genres=Sifi",
        "/movies/7",
        "/reports?by=decade",
    ];
    Console.WriteLine(
        $"Try:{string.Concat(examples.Select(example => $"{Environment.NewLine}  {app.Urls.FirstOrDefault()}{example}"))}"
    );
});

app.Run();
