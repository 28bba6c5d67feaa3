using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Filters;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Sources;

/// <summary>
/// Stops an action whose body model has a member from a cookie or a claim. An input formatter knows nothing of those attributes,
/// and would let the client set the member.
/// </summary>
internal sealed class BodyGuard(string member) : IResourceFilter
{
    /// <summary>Null unless the action needs one.</summary>
    public static BodyGuard? For(ActionDescriptor action, IEnumerable<Type> bodyMembers)
    {
        var bodies = Declaration
            .ParametersOf(action)
            .Where(parameter => parameter.BindingInfo?.BindingSource == BindingSource.Body)
            .Select(parameter => parameter.ParameterType);
        var member = bodies.Concat(bodyMembers).Select(KeylessMembers.FindAnywhereIn).FirstOrDefault(name => name is not null);
        return member is null ? null : new BodyGuard(member);
    }

    public void OnResourceExecuting(ResourceExecutingContext context) =>
        throw new InvalidOperationException(
            $"'{member}' is meant to come from a cookie or a claim, but {context.ActionDescriptor.DisplayName} reads it from the body. Mark the parameter [FromRequest]."
        );

    public void OnResourceExecuted(ResourceExecutedContext context) { }
}
