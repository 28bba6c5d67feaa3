using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Sources;

/// <summary>Finds and describes the cookies and claims that an action binds.</summary>
internal static class KeylessActions
{
    /// <summary>Puts right what a convention or an earlier attribute has said of such a parameter, since ApiExplorer goes by that.</summary>
    public static void CorrectBindingInfo(ActionDescriptor action)
    {
        foreach (var parameter in Declaration.ParametersOf(action))
        {
            if (AttributeOf(parameter) is { } attribute)
            {
                parameter.BindingInfo = new BindingInfo(parameter.BindingInfo ?? new())
                {
                    BindingSource = attribute.BindingSource,
                    BinderType = attribute.BinderType,
                };
            }
        }
    }

    /// <summary>The name of one among the action's parameters and their members, or null if it has none.</summary>
    public static string? FindMember(ActionDescriptor action) => FindMember(action, KeylessMembers.FindAnywhereIn);

    /// <summary>A filter that stops the action, for an app whose binders do not come from <see cref="GuardedBinderFactory"/>.</summary>
    public static IFilterMetadata? CreateStop(ActionDescriptor action) =>
        FindMember(action, KeylessValues.FindPossibleIn) is { } member ? new Stop(member) : null;

    private static string? FindMember(ActionDescriptor action, Func<Type, string?> findInType) =>
        Declaration
            .ParametersOf(action)
            .Where(parameter => parameter.BindingInfo?.BindingSource != BindingSource.Services)
            .Select(parameter =>
                parameter.BindingInfo?.BindingSource is KeylessSource ? parameter.Name : findInType(parameter.ParameterType)
            )
            .FirstOrDefault(name => name is not null);

    // Perf: making metadata for every parameter would slow the start of a large app.
    private static IKeylessAttribute? AttributeOf(ParameterDescriptor parameter) =>
        parameter switch
        {
            IParameterInfoParameterDescriptor { ParameterInfo: { } info } => KeylessMembers.AttributeOf(info),
            IPropertyInfoParameterDescriptor { PropertyInfo: { } info } => KeylessMembers
                .Of(info.ReflectedType!)
                .GetValueOrDefault(info.Name),
            _ => null,
        };

    private sealed class Stop(string member) : IResourceFilter
    {
        public void OnResourceExecuting(ResourceExecutingContext context) =>
            throw KeylessFailure.Of(
                member,
                $"the app has replaced {nameof(IModelBinderFactory)}, so {context.ActionDescriptor.DisplayName} cannot ensure that. Decorate the factory that AddQueryBinding registers instead."
            );

        public void OnResourceExecuted(ResourceExecutedContext context) { }
    }
}
