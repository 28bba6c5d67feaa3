using System.Text.Json.Serialization;

var builder = WebApplication.CreateBuilder(args);
builder
    .Services.AddControllers()
    .AddQueryBinding(options => options.UnknownKeys = MvcQueryBinding.UnknownKeys.Reject)
    .AddJsonOptions(json => json.JsonSerializerOptions.Converters.Add(new JsonStringEnumConverter()));
builder.Services.ConfigureHttpJsonOptions(json => json.SerializerOptions.Converters.Add(new JsonStringEnumConverter()));
builder.Services.AddOpenApi(options => options.AddQueryBinding());
builder.Services.AddSwaggerGen(options => options.AddQueryBinding());
builder.Services.AddOpenApiDocument();
builder.Services.AddRazorPages();

var app = builder.Build();
app.MapOpenApi("/microsoft/{documentName}.json");
app.MapSwagger("/swashbuckle/{documentName}.json");
app.UseOpenApi(nswag => nswag.Path = "/nswag/{documentName}.json");
app.MapControllers();
app.MapRazorPages();
app.Run();
