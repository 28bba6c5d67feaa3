using Microsoft.AspNetCore.Mvc.ApiExplorer;
using MvcQueryBinding;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Swashbuckle;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Connects query binding with Swashbuckle.</summary>
public static class QueryBindingSwaggerGenExtensions
{
    /// <summary>Describes the parameters of each operation as the binder reads them.</summary>
    /// <param name="options">The options that <c>AddSwaggerGen</c> passes.</param>
    /// <returns>The same options.</returns>
    public static SwaggerGenOptions AddQueryBinding(this SwaggerGenOptions options) => options.AddQueryBinding(_ => { });

    /// <summary>Describes the parameters of each operation as the binder reads them.</summary>
    /// <param name="options">The options that <c>AddSwaggerGen</c> passes.</param>
    /// <param name="configure">Changes how they are described.</param>
    /// <returns>The same options.</returns>
    public static SwaggerGenOptions AddQueryBinding(this SwaggerGenOptions options, Action<QueryBindingDocumentOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(configure);
        var documentOptions = new QueryBindingDocumentOptions();
        configure(documentOptions);

        options.OperationFilter<QueryBindingFilter>(documentOptions);
        options.DocumentFilterDescriptors.Insert(0, new FilterDescriptor { Type = typeof(SiblingPaths), Arguments = [] });
        var pathOf = options.SwaggerGeneratorOptions.PathGroupSelector;
        options.SwaggerGeneratorOptions.PathGroupSelector = action => pathOf(action) + SiblingPaths.SuffixOf(action);

        // Siblings conflict again if the app sets its own path selector afterwards. Any other conflict is still the app's to resolve.
        var appResolver = options.SwaggerGeneratorOptions.ConflictingActionsResolver;
        options.ResolveConflictingActions(actions => ResolveConflict(actions, appResolver));
        return options;
    }

    private static ApiDescription ResolveConflict(
        IEnumerable<ApiDescription> actions,
        Func<IEnumerable<ApiDescription>, ApiDescription>? appResolver
    )
    {
        if (SiblingActions.AreToldApart(actions))
        {
            return actions.First();
        }

        if (appResolver?.Invoke(actions) is { } chosen)
        {
            return chosen;
        }

        var names = string.Join(", ", actions.Select(action => action.ActionDescriptor.DisplayName));
        throw new SwaggerGeneratorException($"These actions have the same path and method: {names}.");
    }
}
