using System.Reflection;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.Rendering;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Setup;

/// <summary>
/// Finds for <see cref="UnbindableMemberCheck"/> the members that a request is meant to fill and cannot. Each is found once,
/// however many actions and models share it.
/// </summary>
internal sealed class UnbindableMembers
{
    // A generic type that contains itself with several other type arguments has very many forms before any is too deeply nested.
    private const int MaxFormsOfGenericType = 64;

    /// <summary>What a model holds for its view or its own code. Nobody expects a request to fill these.</summary>
    private static readonly Type[] NotInput =
    [
        typeof(IHtmlContent),
        typeof(IEnumerable<SelectListItem>),
        typeof(IQueryable),
        typeof(IDisposable),
        typeof(IAsyncDisposable),
        typeof(Delegate),
        typeof(Exception),
        typeof(MemberInfo),
    ];

    private readonly HashSet<Slot> _visited = [];
    private readonly HashSet<(Module?, int?, Type)> _reported = [];
    private readonly Dictionary<Type, HashSet<Type>> _forms = [];

    public IEnumerable<(string Member, Message Problem)> In(Slot parameter) =>
        Search(parameter, parameter, parameter.Name!.InCode);

    private static bool IsInput(Type type) =>
        type.Namespace?.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal) != true
        && type.Namespace?.StartsWith("Microsoft.Extensions.", StringComparison.Ordinal) != true
        && !Array.Exists(NotInput, other => other.IsAssignableFrom(type));

    /// <param name="slot">The value to look at.</param>
    /// <param name="member">The member or parameter that is that value, or has it as an element.</param>
    /// <param name="name">What a warning calls that member.</param>
    private IEnumerable<(string Member, Message Problem)> Search(Slot slot, Slot member, string name)
    {
        var plan = slot.Plan;
        if (!IsInput(plan.Type) || IsEndless(plan.Type))
        {
            return [];
        }

        if (plan.CreationProblem is { } problem)
        {
            var isCreatedByOwner = slot.Defaults.Initialiser?.Invoke(null) is not null;
            if (isCreatedByOwner || !IsFirstReport(member, plan.Type))
            {
                return [];
            }

            return [(name, problem)];
        }

        if (!_visited.Add(slot))
        {
            return [];
        }

        if (plan.Variants.Count > 0)
        {
            return plan.Variants.SelectMany(variant => Search(variant.Slot, member, name));
        }

        if (plan.Layout is not { } layout)
        {
            return plan.Children.SelectMany(element => Search(element, member, name));
        }

        return layout
            .Members.Where(inner => inner.IsSettable && slot.Filters.All(filter => filter.PropertyFilter(inner.Filtered)))
            .SelectMany(inner => Search(inner.Slot, inner.Slot, $"{plan.Type.Name}.{inner.Name.InCode}"));
    }

    // A member is identified by its metadata token, which is the same in every class that inherits it.
    private bool IsFirstReport(Slot member, Type type)
    {
        var identity = Declaration.IdentityOf(member.Declaration.Named);
        var module = identity.PropertyInfo?.Module ?? identity.ParameterInfo?.Member.Module;
        var token = identity.PropertyInfo?.MetadataToken ?? identity.ParameterInfo?.MetadataToken;
        return _reported.Add((module, token, type));
    }

    /// <summary>Whether the search has to stop at a generic type, because it keeps leading to new forms of itself.</summary>
    private bool IsEndless(Type type)
    {
        if (GenericTypes.IsOvergrown(type))
        {
            return true;
        }

        // The framework's types are not counted: an app has many forms of List<T>, and none of them leads to ever new ones.
        if (!type.IsGenericType || type.Namespace?.StartsWith("System.", StringComparison.Ordinal) == true)
        {
            return false;
        }

        var definition = type.GetGenericTypeDefinition();
        if (!_forms.TryGetValue(definition, out var forms))
        {
            forms = [];
            _forms[definition] = forms;
        }

        if (forms.Count < MaxFormsOfGenericType)
        {
            forms.Add(type);
        }

        return !forms.Contains(type);
    }
}
