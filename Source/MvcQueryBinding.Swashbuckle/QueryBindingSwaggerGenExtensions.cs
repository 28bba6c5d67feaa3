using MvcQueryBinding.Describing;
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
        options.DocumentFilter<QueryBindingFilter>();

        // The filter adds the other actions to the first. Any other conflict is still the app's to resolve.
        var resolve = options.SwaggerGeneratorOptions.ConflictingActionsResolver;
        options.ResolveConflictingActions(actions =>
            SharedPaths.AreToldApart(actions)
                ? actions.First()
                : resolve?.Invoke(actions)
                    ?? throw new SwaggerGeneratorException(
                        $"These actions have the same path and method: {string.Join(", ", actions.Select(action => action.ActionDescriptor.DisplayName))}."
                    )
        );
        return options;
    }
}
