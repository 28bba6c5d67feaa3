using Microsoft.AspNetCore.OpenApi;
using MvcQueryBinding.Describing;
using MvcQueryBinding.OpenApi;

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

        // The document transformer is only added when the first operation is made, so that it comes after all of the app's.
        var addDocumentTransformerOnce = new Lazy<OpenApiOptions>(() =>
            options.AddDocumentTransformer(
                (document, context, _) => DocumentDescriber.FinishAsync(document, context.ApplicationServices)
            )
        );
        return options.AddOperationTransformer(
            (operation, context, cancellation) =>
            {
                _ = addDocumentTransformerOnce.Value;
                DocumentDescriber.Note(context.Document!, new MicrosoftOperation(operation, context));
                return Task.CompletedTask;
            }
        );
    }
}
