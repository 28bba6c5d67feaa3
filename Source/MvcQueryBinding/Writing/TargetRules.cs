using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.Routing;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Pagination;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>A link must be written under the <see cref="PagingAttribute"/> of the action that will read it.</summary>
internal static class TargetRules
{
    private static readonly ConditionalWeakTable<ActionDescriptorCollection, ILookup<string, PagingRules>> ByAction = [];

    /// <summary>Null unless the actions of that name have exactly one <see cref="PageRequest"/> among their parameters.</summary>
    public static PagingRules? Of(ActionContext current, UrlActionContext target)
    {
        var services = current.HttpContext.RequestServices;
        var rules = ByAction.GetValue(
            services.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors,
            actions => List(actions, (ModelMetadataProvider)services.GetRequiredService<IModelMetadataProvider>())
        );
        var here = current.ActionDescriptor as ControllerActionDescriptor;
        return rules[$"{target.Controller ?? here?.ControllerName}/{target.Action ?? here?.ActionName}"].ToArray() is [var only]
            ? only
            : null;
    }

    private static ILookup<string, PagingRules> List(ActionDescriptorCollection actions, ModelMetadataProvider metadata) =>
        actions
            .Items.OfType<ControllerActionDescriptor>()
            .DistinctBy(action => (action.ControllerTypeInfo, action.MethodInfo))
            .SelectMany(
                action => action.Parameters.Where(parameter => parameter.ParameterType == typeof(PageRequest)),
                (action, parameter) => (action, parameter)
            )
            .ToLookup(
                found => $"{found.action.ControllerName}/{found.action.ActionName}",
                found => PagingRules.Of(new Declaration(Declaration.MetadataOf(found.parameter, metadata))),
                StringComparer.OrdinalIgnoreCase
            );
}
