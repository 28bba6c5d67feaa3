using System.Reflection;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Paging;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Routing;
using MvcQueryBinding.Scopes;
using MvcQueryBinding.Sources;

namespace MvcQueryBinding.Setup;

/// <summary>Checks our attributes on each action as the app starts, and equips the actions that use paging or matrix variables.</summary>
internal sealed class ActionSetup(ActionScopes scopes, IModelBinderFactory binders) : IActionDescriptorProvider
{
    private const int ManyActions = 500;

    public int Order => 0;

    /// <summary>MVC lists its actions anew after a hot reload, which may have changed the types that the plans describe.</summary>
    public void OnProvidersExecuting(ActionDescriptorProviderContext context)
    {
        foreach (var services in scopes.All)
        {
            services.Catalog.Forget();
        }
    }

    public void OnProvidersExecuted(ActionDescriptorProviderContext context)
    {
        var metadata = scopes.App.Catalog.Metadata;
        var hasGuardedBinders = GuardedBinderFactory.IsBehind(binders, metadata);

        // Perf: the reflection over a large app's models is a tenth of its start-up, so all cores share it. An error is thrown again below.
        if (context.Results.Count >= ManyActions)
        {
            Parallel.ForEach(context.Results, action => AppCode.TryRun(() => ActionInputs.Of(action, metadata)));
        }

        foreach (var action in context.Results)
        {
            CheckQueryConditions(action);
            KeylessActions.CorrectBindingInfo(action);
            SetUp(action);

            if (!hasGuardedBinders && KeylessActions.CreateStop(action) is { } stop)
            {
                AddFilter(action, stop);
            }
        }
    }

    private static void CheckQueryConditions(ActionDescriptor action)
    {
        try
        {
            // Parsing the conditions throws if one is malformed.
            _ = QueryCondition.AllOf(action.EndpointMetadata ?? []);
        }
        catch (FormatException malformed)
        {
            throw new InvalidOperationException(
                $"[MatchQuery] on {action.DisplayName} is not valid. {malformed.Message}",
                malformed
            );
        }
    }

    private void SetUp(ActionDescriptor action)
    {
        var usesMatrix = false;
        var usesPaging = false;
        var inputs = ActionInputs.Of(action, scopes.App.Catalog.Metadata);
        foreach (var input in inputs)
        {
            usesMatrix |= input.Source == FromMatrixAttribute.Source;
            if (input.Metadata.ModelType == typeof(PageRequest))
            {
                // Reading the rules throws if they are not valid.
                _ = PagingRules.Of(new Declaration(input.Metadata));
                usesPaging = true;
            }
        }

        // MatrixMatcherPolicy finds its endpoints by this metadata.
        if (usesMatrix)
        {
            action.EndpointMetadata = [.. action.EndpointMetadata ?? [], new FromMatrixAttribute()];
        }

        // ApplyPage and EnsureValid throw a QueryBindingException, which this filter turns into a 400.
        if (usesPaging || BindsManually(action))
        {
            AddFilter(action, new QueryBindingExceptionFilter());
        }
    }

    private static void AddFilter(ActionDescriptor action, IFilterMetadata filter) =>
        action.FilterDescriptors = [.. action.FilterDescriptors ?? [], new FilterDescriptor(filter, FilterScope.Action)];

    private static bool BindsManually(ActionDescriptor action)
    {
        if (action is not ControllerActionDescriptor controllerAction)
        {
            return false;
        }

        return Array.Exists(controllerAction.ControllerTypeInfo.GetConstructors(), TakesQueryBinder)
            || TakesQueryBinder(controllerAction.MethodInfo);
    }

    private static bool TakesQueryBinder(MethodBase method) =>
        Array.Exists(method.GetParameters(), parameter => parameter.ParameterType == typeof(IQueryBinder));
}
