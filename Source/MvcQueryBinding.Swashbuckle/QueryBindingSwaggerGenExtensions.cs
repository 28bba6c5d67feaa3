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
    public static SwaggerGenOptions AddQueryBinding(this SwaggerGenOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.OperationFilter<QueryBindingFilter>();
        options.DocumentFilterDescriptors.Insert(0, new FilterDescriptor { Type = typeof(SiblingPaths), Arguments = [] });
        var pathOf = options.SwaggerGeneratorOptions.PathGroupSelector;
        options.SwaggerGeneratorOptions.PathGroupSelector = action => pathOf(action) + SiblingPaths.SuffixOf(action);

        // For an app that sets its own selector afterwards. Any other conflict is still the app's to resolve.
        var resolve = options.SwaggerGeneratorOptions.ConflictingActionsResolver;
        options.ResolveConflictingActions(actions =>
            InputDescriptionProvider.AreToldApart(actions)
                ? actions.First()
                : resolve?.Invoke(actions)
                    ?? throw new SwaggerGeneratorException(
                        $"These actions have the same path and method: {string.Join(", ", actions.Select(action => action.ActionDescriptor.DisplayName))}."
                    )
        );
        return options;
    }
}
