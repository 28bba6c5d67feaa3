using System.Reflection;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Paging;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Routing;

namespace MvcQueryBinding.Setup;

/// <summary>Checks our attributes on each action as the app starts, and equips the actions that use paging or matrix variables.</summary>
internal sealed class ActionSetup(BindingServices services) : IActionDescriptorProvider
{
    public int Order => 0;

    /// <summary>MVC lists its actions anew after a hot reload.</summary>
    public void OnProvidersExecuting(ActionDescriptorProviderContext context) => services.Catalog.Forget();

    public void OnProvidersExecuted(ActionDescriptorProviderContext context)
    {
        foreach (var action in context.Results)
        {
            try
            {
                _ = QueryCondition.AllOf(action.EndpointMetadata ?? []);
            }
            catch (FormatException malformed)
            {
                throw new InvalidOperationException(
                    $"[MatchQuery] on {action.DisplayName} is not valid. {malformed.Message}",
                    malformed
                );
            }

            var inputs = ActionInputs.Of(action, services.Catalog.Metadata).ToArray();
            if (inputs.Any(input => input.Source == FromMatrixAttribute.Source))
            {
                action.EndpointMetadata = [.. action.EndpointMetadata ?? [], new FromMatrixAttribute()];
            }

            // Reading the rules checks them.
            var pages = inputs
                .Where(input => input.Metadata.ModelType == typeof(PageRequest))
                .Select(input => PagingRules.Of(new Declaration(input.Metadata)))
                .ToList();
            if (pages.Count > 0 || BindsByHand(action))
            {
                action.FilterDescriptors =
                [
                    .. action.FilterDescriptors ?? [],
                    new FilterDescriptor(new QueryBindingExceptionFilter(), FilterScope.Action),
                ];
            }
        }
    }

    private static bool BindsByHand(ActionDescriptor action) =>
        action is ControllerActionDescriptor { MethodInfo: var method, ControllerTypeInfo: var controller }
        && controller
            .GetConstructors()
            .Append<MethodBase>(method)
            .Any(one => Array.Exists(one.GetParameters(), parameter => parameter.ParameterType == typeof(IQueryBinder)));
}
