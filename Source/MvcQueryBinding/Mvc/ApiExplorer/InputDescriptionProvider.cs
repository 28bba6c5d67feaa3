using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>Corrects ApiExplorer itself, for generators that have no package of ours. It does nothing until the app asks.</summary>
internal sealed class InputDescriptionProvider(IOptions<QueryBindingOptions> options, IServiceProvider services)
    : IApiDescriptionProvider
{
    /// <summary>After the framework's providers, and before those that copy descriptions, as API versioning does.</summary>
    public int Order => -900;

    private bool IsOn => options.Value.CorrectApiExplorer && options.Value.Anywhere(scoped => scoped.Enabled);

    public static bool HasCorrected(ApiDescription action) => action.Properties.ContainsKey(typeof(InputDescriptionProvider));

    public void OnProvidersExecuting(ApiDescriptionProviderContext context)
    {
        if (!IsOn)
        {
            return;
        }

        var bodyTypes = new Dictionary<BodyShape, Type>();
        foreach (var action in context.Results)
        {
            new ApiDescriptionCorrector(action, services.GetRequiredService<ActionScopes>(), bodyTypes).Correct();
            action.Properties[typeof(InputDescriptionProvider)] = true;
        }
    }

    /// <summary>OpenAPI has one operation for a path and method, so the actions that <c>[MatchQuery]</c> tells apart become one.</summary>
    public void OnProvidersExecuted(ApiDescriptionProviderContext context)
    {
        if (!IsOn)
        {
            return;
        }

        var siblingGroups = context
            .Results.Where(action => !action.ActionDescriptor.EndpointMetadata.Any(ApiInput.IsIgnoreAttribute))
            .GroupBy(action => (action.RelativePath, action.HttpMethod, action.GroupName))
            .Where(SiblingActions.AreToldApart)
            .ToArray();
        foreach (var siblings in siblingGroups)
        {
            foreach (var other in siblings.Skip(1))
            {
                SiblingActions.Merge(siblings.First(), other);
                context.Results.Remove(other);
            }
        }
    }
}
