using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>Generates one app's document. Each filter is written once, and given to whichever generator is asked.</summary>
public sealed class Generator(string name)
{
    public const string Swashbuckle = "swashbuckle";
    public const string Microsoft = "microsoft";
    public const string NSwag = "nswag";

    /// <summary>Swashbuckle without its package, and so with <c>CorrectApiExplorer</c>.</summary>
    public const string PlainSwashbuckle = "plain";

#if NET10_0_OR_GREATER
    public static string[] WithPackage { get; } = [Swashbuckle, Microsoft];
#else
    public static string[] WithPackage { get; } = [Swashbuckle];
#endif

    public static string[] All { get; } = [.. WithPackage, NSwag];

    public Action<QueryBindingDocumentOptions> Options { get; init; } = _ => { };

    public Action<OpenApiDocument>? DocumentFilter { get; init; }

    public Action<OpenApiOperation, ApiDescription>? OperationFilter { get; init; }

    public Action<OpenApiSchema, Type>? SchemaFilter { get; init; }

    public Action<SwaggerGenOptions>? SwaggerGen { get; init; }

    public Action<WebApplication>? Map { get; init; }

    public string[] Settings { get; init; } = [];

    public async Task<JsonNode> GenerateAsync<TController>()
    {
        await using var app = await TestApp.StartAsync(
            [typeof(TController)],
            mvc => Register(mvc.AddQueryBinding().Services.AddEndpointsApiExplorer()),
            MapDocument,
            [$"CorrectApiExplorer={name is NSwag or PlainSwashbuckle}", .. Settings]
        );
        var answer = await app.GetAsync("/v1.json");
        answer.Status.ShouldBe(200, answer.Text);
        OpenApiDocument.Parse(answer.Text, "json").Diagnostic.Errors.ShouldBeEmpty(answer.Text);
        return answer.Body;
    }

    private void Register(IServiceCollection services)
    {
        services.AddOpenApiDocument();
        services.AddSwaggerGen(options =>
        {
            options.IncludeXmlComments(typeof(Generator).Assembly);
            options.AddDocumentFilterInstance(new Filters(this));
            options.AddOperationFilterInstance(new Filters(this));
            options.AddSchemaFilterInstance(new Filters(this));
            SwaggerGen?.Invoke(options);
            if (name == Swashbuckle)
            {
                options.AddQueryBinding(Options);
            }
        });
#if NET10_0_OR_GREATER
        services.AddOpenApi(options =>
            options
                .AddQueryBinding(Options)
                .AddDocumentTransformer((document, _, _) => Run(() => DocumentFilter?.Invoke(document)))
                .AddOperationTransformer(
                    (operation, context, _) => Run(() => OperationFilter?.Invoke(operation, context.Description))
                )
                .AddSchemaTransformer((schema, context, _) => Run(() => SchemaFilter?.Invoke(schema, context.JsonTypeInfo.Type)))
        );

        static Task Run(Action filter)
        {
            filter();
            return Task.CompletedTask;
        }
#endif
    }

    private void MapDocument(WebApplication app)
    {
        const string Path = "/{documentName}.json";
        Map?.Invoke(app);
        switch (name)
        {
            case NSwag:
                app.UseOpenApi(nswag => nswag.Path = Path);
                break;
#if NET10_0_OR_GREATER
            case Microsoft:
                app.MapOpenApi(Path);
                break;
#endif
            default:
                app.MapSwagger(Path);
                break;
        }
    }

    private sealed class Filters(Generator generator) : IDocumentFilter, IOperationFilter, ISchemaFilter
    {
        public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context) =>
            generator.DocumentFilter?.Invoke(swaggerDoc);

        public void Apply(OpenApiOperation operation, OperationFilterContext context) =>
            generator.OperationFilter?.Invoke(operation, context.ApiDescription);

        public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
        {
            if (schema is OpenApiSchema inline)
            {
                generator.SchemaFilter?.Invoke(inline, context.Type);
            }
        }
    }
}
