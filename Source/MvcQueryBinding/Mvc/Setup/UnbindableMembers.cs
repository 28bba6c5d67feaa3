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

    private readonly TypeWalk<Place> _walk = new(place => place.Slot.Plan.Type, PlacesInside);
    private readonly HashSet<(Module?, int?, Type)> _reported = [];

    public IEnumerable<(string Member, Message Problem)> In(Slot parameter)
    {
        foreach (var (slot, member, name) in _walk.From(new Place(parameter, parameter, parameter.Name!.InCode)))
        {
            if (!IsInput(slot.Plan.Type) || slot.Plan.CreationProblem is not { } problem)
            {
                continue;
            }

            var isCreatedByOwner = slot.Defaults.Initialiser?.Invoke(null) is not null;
            if (!isCreatedByOwner && IsFirstReport(member, slot.Plan.Type))
            {
                yield return (name, problem);
            }
        }
    }

    private static bool IsInput(Type type) =>
        type.Namespace?.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal) != true
        && type.Namespace?.StartsWith("Microsoft.Extensions.", StringComparison.Ordinal) != true
        && !Array.Exists(NotInput, other => other.IsAssignableFrom(type));

    private static IEnumerable<Place> PlacesInside(Place place)
    {
        var plan = place.Slot.Plan;
        if (!IsInput(plan.Type) || plan.CreationProblem is not null)
        {
            return [];
        }

        if (plan.Variants.Count > 0)
        {
            return plan.Variants.Select(variant => place with { Slot = variant.Slot });
        }

        if (plan.Layout is not { } layout)
        {
            return plan.Children.Select(element => place with { Slot = element });
        }

        return layout
            .Members.Where(inner => inner.IsSettable && place.Slot.Filters.All(filter => filter.PropertyFilter(inner.Filtered)))
            .Select(inner => new Place(inner.Slot, inner.Slot, $"{plan.Type.Name}.{inner.Name.InCode}"));
    }

    // A member is identified by its metadata token, which is the same in every class that inherits it.
    private bool IsFirstReport(Slot member, Type type)
    {
        var identity = Declaration.IdentityOf(member.Declaration.Named);
        var module = identity.PropertyInfo?.Module ?? identity.ParameterInfo?.Member.Module;
        var token = identity.PropertyInfo?.MetadataToken ?? identity.ParameterInfo?.MetadataToken;
        return _reported.Add((module, token, type));
    }

    /// <summary>A slot, and the member under whose name it is reported. The two differ for an element.</summary>
    private sealed record Place(Slot Slot, Slot Member, string Name);
}
