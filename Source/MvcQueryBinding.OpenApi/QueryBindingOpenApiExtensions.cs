using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using MvcQueryBinding.Describing;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Connects query binding with Microsoft.AspNetCore.OpenApi.</summary>
public static class QueryBindingOpenApiExtensions
{
    /// <summary>Describes the parameters of each operation as the binder reads them.</summary>
    /// <param name="options">The options that <c>AddOpenApi</c> passes.</param>
    /// <returns>The same options.</returns>
    public static OpenApiOptions AddQueryBinding(this OpenApiOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return options
            .AddOperationTransformer(DescribeAsync)
            .AddDocumentTransformer(
                (document, _, _) =>
                {
                    DocumentDescriber.Finish(document);
                    return Task.CompletedTask;
                }
            );
    }

    private static async Task DescribeAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var document = context.Document!;
        var services = context.ApplicationServices;
        var actions = SharedPaths.With(
            context.Description,
            services.GetRequiredService<IApiDescriptionGroupCollectionProvider>()
        );
        DocumentDescriber
            .Of(document, services, (id, schema) => document.AddComponent(id, schema))
            .Describe(operation, context.Description, actions);

        var schemas = new Dictionary<Type, IOpenApiSchema>();
        foreach (var response in SharedPaths.ResponsesOf(actions).Where(SharedPaths.HasBody))
        {
            schemas[response.Type!] = await context.GetOrCreateSchemaAsync(response.Type!, null, cancellation);
        }

        SharedPaths.MergeResponses(operation, actions, type => schemas[type]);
    }
}
