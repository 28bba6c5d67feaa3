using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Microsoft.OpenApi;
using MvcQueryBinding.Describing;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MvcQueryBinding.Swashbuckle;

/// <summary>Notes each operation, and has the document corrected after the last of the app's filters.</summary>
internal sealed class QueryBindingFilter(IServiceProvider services) : IOperationFilter, IDocumentFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        // Only now are all filters known. The list is replaced, as another request may be going through it.
        var options = services.GetRequiredService<IOptions<SwaggerGeneratorOptions>>().Value;
        if (options.DocumentFilters is not [.., QueryBindingFilter])
        {
            options.DocumentFilters = [.. options.DocumentFilters.Where(filter => filter is not QueryBindingFilter), this];
        }

        DocumentDescriber.Note(context.Document, new SwashbuckleOperation(operation, context, options));
    }

    // Async document filters run before the others, so the last one cannot be async. Only the app's async parameter filters ever wait.
    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context) =>
        DocumentDescriber.FinishAsync(swaggerDoc, services).GetAwaiter().GetResult();
}
