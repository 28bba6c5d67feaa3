using System.ComponentModel.DataAnnotations;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>What validation has to do for a slot, or for a property that is not bound.</summary>
/// <param name="slot">Null for such a property, which MVC walks by itself.</param>
/// <param name="metadata">What MVC's validator is given, with the validators of all declarations.</param>
/// <param name="catalog">Describes what is inside.</param>
internal sealed class SlotValidation(Slot? slot, ModelMetadata metadata, ValidationCatalog catalog)
{
    private MemberValidation[]? _members;

    public Slot? Slot => slot;

    public ModelMetadata Metadata => metadata;

    /// <summary>Whether there is any validator on the slot or anywhere inside it.</summary>
    public required bool HasValidators { get; init; }

    public required bool HasValidatorsInside { get; init; }

    /// <summary>Its own validators, if all are the framework's attributes that need nothing but the value; else null.</summary>
    public required ValidationAttribute[]? PlainAttributes { get; init; }

    /// <summary>
    /// Whether it is certain that MVC's validator would find nothing, so that its visitor need not be started. Anything
    /// in doubt, and every failure, is left to that visitor.
    /// </summary>
    public bool IsKnownValid(object? value) => !HasValidators || TryPass(value);

    private bool TryPass(object? value)
    {
        try
        {
            return Passes(value, catalog.MaxDepth);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return false;
        }
    }

    private bool Passes(object? value, int depth)
    {
        if (!HasValidators)
        {
            return true;
        }

        if (PlainAttributes is null || depth == 0)
        {
            return false;
        }

        value = slot is not null && slot.Plan.IsNull(value) ? null : value;
        foreach (var attribute in PlainAttributes)
        {
            if (!attribute.IsValid(value))
            {
                return false;
            }
        }

        return value is null || !HasValidatorsInside || PassesInside(value, depth - 1);
    }

    private bool PassesInside(object value, int depth) =>
        slot?.Plan switch
        {
            var plan when plan?.For(value) != plan => false,
            ObjectPlan model => MembersPass(_members ??= catalog.MembersOf(model.Layout), value, depth),
            ListPlan list => catalog.Of(list.Element) is var element
                && list.Shape.Entries(value).All(entry => element.Passes(entry.Value, depth)),
            DictionaryPlan map => (catalog.KeysOf(map), catalog.Of(map.Value)) is var (keys, values)
                && map.Shape.Entries(value)
                    .All(entry => keys?.Passes(entry.Key, depth) != false && values.Passes(entry.Value, depth)),
            _ => false,
        };

    private static bool MembersPass(MemberValidation[] members, object model, int depth)
    {
        foreach (var (declared, validation) in members)
        {
            if (
                validation.HasValidators
                && (
                    validation.PlainAttributes is null
                    || MemberValidation.GetterOf(declared) is not { } get
                    || !validation.Passes(get(model), depth)
                )
            )
            {
                return false;
            }
        }

        return true;
    }
}
