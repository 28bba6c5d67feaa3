using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using MvcQueryBinding.Describing;

namespace MvcQueryBinding.OpenApi;

/// <summary>Has the document corrected after the last of the app's transformers.</summary>
internal sealed class QueryBindingTransformer(QueryBindingDocumentOptions documentOptions) : IOpenApiDocumentTransformer
{
    public static OpenApiOptions AddTo(OpenApiOptions options, QueryBindingDocumentOptions documentOptions)
    {
        var appIncludes = options.ShouldInclude;
        options.ShouldInclude = action => appIncludes(action) && SiblingTrials.Includes(action);
        return options.AddDocumentTransformer(new QueryBindingTransformer(documentOptions));
    }

    public Task TransformAsync(
        OpenApiDocument document,
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellationToken
    )
    {
        var trials = new SiblingTrials(document, () => GenerateAgainAsync(context, cancellationToken));
        return DocumentDescriber.FinishAsync(document, context.ApplicationServices, documentOptions, trials);
    }

    private static Task<OpenApiDocument> GenerateAgainAsync(
        OpenApiDocumentTransformerContext context,
        CancellationToken cancellation
    )
    {
        var services = context.ApplicationServices;
        var provider = services.GetRequiredKeyedService<IOpenApiDocumentProvider>(context.DocumentName);

        // The interface's method gives transformers the root services, so one that needs a scoped service would fail.
        var withServices = provider
            .GetType()
            .GetMethod(
                nameof(provider.GetOpenApiDocumentAsync),
                [typeof(IServiceProvider), typeof(HttpRequest), typeof(CancellationToken)]
            );
        return withServices?.Invoke(provider, [services, null, cancellation]) as Task<OpenApiDocument>
            ?? provider.GetOpenApiDocumentAsync(cancellation);
    }
}
