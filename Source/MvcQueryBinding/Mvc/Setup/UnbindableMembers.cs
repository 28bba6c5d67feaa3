using System.Reflection;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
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
    public static readonly Message NoPublicSetter = new("It has [BindProperty] but no public setter.");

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
            foreach (
                var property in PropertiesWithoutSetter(slot, isParameter: slot == parameter)
                    .Where(property => IsFirstReport(property, typeof(void)))
            )
            {
                yield return ($"{property.ContainerType!.Name}.{property.Name}", NoPublicSetter);
            }

            if (!IsInput(slot.Plan.Type) || slot.Plan.CreationProblem is not { } problem)
            {
                continue;
            }

            var isCreatedByOwner = slot.Defaults.Initialiser?.Invoke(null) is not null;
            if (!isCreatedByOwner && IsFirstReport(member.Declaration.Named, slot.Plan.Type))
            {
                yield return (name, problem);
            }
        }
    }

    private static bool IsInput(Type type) =>
        type.Namespace?.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal) != true
        && type.Namespace?.StartsWith("Microsoft.Extensions.", StringComparison.Ordinal) != true
        && !Array.Exists(NotInput, other => other.IsAssignableFrom(type));

    /// <summary>MVC passes such a property by without a word. It does fill a collection that a page or a controller holds.</summary>
    private static IEnumerable<ModelMetadata> PropertiesWithoutSetter(Slot slot, bool isParameter)
    {
        var declared = IsInput(slot.Plan.Type) ? slot.Plan.Layout?.Declared ?? [] : [];
        var unbound = declared.Where(member => member is { Member: null, IsGuarded: false }).Select(member => member.Metadata);
        if (
            isParameter
            && slot.Declaration.Named is { MetadataKind: ModelMetadataKind.Property, IsReadOnly: true } own
            && (!own.IsCollectionType || own.ModelType.IsArray)
        )
        {
            unbound = unbound.Prepend(own);
        }

        return unbound.Where(property => Declaration.OwnAttributes(property).OfType<BindPropertyAttribute>().Any());
    }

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
    private bool IsFirstReport(ModelMetadata member, Type type)
    {
        var identity = Declaration.IdentityOf(member);
        var module = identity.PropertyInfo?.Module ?? identity.ParameterInfo?.Member.Module;
        var token = identity.PropertyInfo?.MetadataToken ?? identity.ParameterInfo?.MetadataToken;
        return _reported.Add((module, token, type));
    }

    /// <summary>A slot, and the member under whose name it is reported. The two differ for an element.</summary>
    private sealed record Place(Slot Slot, Slot Member, string Name);
}
