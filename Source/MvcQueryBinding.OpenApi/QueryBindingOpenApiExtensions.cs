using Microsoft.AspNetCore.OpenApi;
using MvcQueryBinding;
using MvcQueryBinding.Describing;
using MvcQueryBinding.OpenApi;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Connects query binding with Microsoft.AspNetCore.OpenApi.</summary>
public static class QueryBindingOpenApiExtensions
{
    /// <summary>Describes the parameters of each operation as the binder reads them.</summary>
    /// <param name="options">The options that <c>AddOpenApi</c> passes.</param>
    /// <returns>The same options.</returns>
    public static OpenApiOptions AddQueryBinding(this OpenApiOptions options) => options.AddQueryBinding(_ => { });

    /// <summary>Describes the parameters of each operation as the binder reads them.</summary>
    /// <param name="options">The options that <c>AddOpenApi</c> passes.</param>
    /// <param name="configure">Changes how they are described.</param>
    /// <returns>The same options.</returns>
    public static OpenApiOptions AddQueryBinding(this OpenApiOptions options, Action<QueryBindingDocumentOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(configure);
        var documentOptions = new QueryBindingDocumentOptions();
        configure(documentOptions);

        // The document transformer is only added when the first operation is made, so that it comes after all of the app's.
        var addDocumentTransformerOnce = new Lazy<OpenApiOptions>(() => QueryBindingTransformer.AddTo(options, documentOptions));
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
