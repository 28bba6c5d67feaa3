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
        // This filter moves itself to the end of the document filters, which are not all known any earlier. The list is
        // replaced and not changed, because another request may be enumerating it.
        var options = services.GetRequiredService<IOptions<SwaggerGeneratorOptions>>().Value;
        if (options.DocumentFilters is not [.., QueryBindingFilter])
        {
            options.DocumentFilters = [.. options.DocumentFilters.Where(filter => filter is not QueryBindingFilter), this];
        }

        DocumentDescriber.Note(context.Document, new SwashbuckleOperation(operation, context, options));
    }

    // Swashbuckle runs async document filters before the others, so the last filter cannot be async. This only blocks if one of
    // the app's async parameter filters does not finish at once.
    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context) =>
        DocumentDescriber.FinishAsync(swaggerDoc, services).GetAwaiter().GetResult();
}
