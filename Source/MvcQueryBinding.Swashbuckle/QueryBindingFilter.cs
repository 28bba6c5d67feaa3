using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Microsoft.OpenApi;
using MvcQueryBinding.Describing;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MvcQueryBinding.Swashbuckle;

/// <summary>Notes each operation, and has the document corrected after the last of the app's filters.</summary>
internal sealed class QueryBindingFilter(IServiceProvider services, QueryBindingDocumentOptions documentOptions)
    : IOperationFilter,
        IDocumentFilter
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
    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        var options = services.GetRequiredService<IOptions<SwaggerGeneratorOptions>>().Value;
        var filters = options.DocumentFilters.Concat<object>(options.DocumentAsyncFilters);
        var appHasFilters = filters.Any(filter => filter is not (QueryBindingFilter or SiblingPaths));
        var trials = appHasFilters ? new SiblingTrials(swaggerDoc, () => GenerateAgainAsync(context, options)) : null;
        DocumentDescriber.FinishAsync(swaggerDoc, services, documentOptions, trials).GetAwaiter().GetResult();
    }

    // The generator is made here, because the app's own ISwaggerProvider may answer from a cache.
    private Task<OpenApiDocument> GenerateAgainAsync(DocumentFilterContext context, SwaggerGeneratorOptions options)
    {
        var actions = new FixedActions([.. context.ApiDescriptions.Where(SiblingTrials.Includes)]);
        var generator = ActivatorUtilities.CreateInstance<SwaggerGenerator>(services, options, actions);
        return generator.GetSwaggerAsync(context.DocumentName);
    }

    private sealed class FixedActions(ApiDescription[] actions) : IApiDescriptionGroupCollectionProvider
    {
        public ApiDescriptionGroupCollection ApiDescriptionGroups { get; } =
            new([new ApiDescriptionGroup(groupName: null, actions)], version: 0);
    }
}
