using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>What validation has to do for a slot, or for a property that is not bound.</summary>
/// <param name="slot">Null for such a property, which MVC walks by itself.</param>
/// <param name="metadata">What MVC's validator is given, with the validators of all declarations.</param>
/// <param name="catalog">Describes what is inside.</param>
internal sealed class SlotValidation(Slot? slot, ModelMetadata metadata, ValidationCatalog catalog)
{
    private MemberValidation[]? _members;

    // A model is asked about more than once on its way to MVC's validator, and an attribute that fails may be slow, as a
    // regular expression that times out is. So the slot where a model failed is kept until that validator takes over.
    private ConditionalWeakTable<object, SlotValidation>? _stops;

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
    public bool IsKnownValid(object? model) => !HasValidators || TryPass(model);

    /// <summary>Like <see cref="IsKnownValid"/>, but a value with validators inside is in doubt, so that no level is checked again for each one above it.</summary>
    public bool IsKnownValidAlone(object? value) =>
        !HasValidators || ((value is null || !HasValidatorsInside) && PassesOwn(value));

    /// <summary>The slot whose attributes <see cref="IsKnownValid"/> stopped at in this model, if any. It is then forgotten.</summary>
    public SlotValidation? TakeStop(object model)
    {
        if (_stops is null || !_stops.TryGetValue(model, out var stop))
        {
            return null;
        }

        _stops.Remove(model);
        return stop;
    }

    private bool TryPass(object? model)
    {
        if (model is not null && _stops is not null && _stops.TryGetValue(model, out _))
        {
            return false;
        }

        SlotValidation? stop;
        try
        {
            stop = FindStop(model, catalog.MaxDepth);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // A getter or an enumerator has thrown.
            return false;
        }

        if (model is not null && stop is { PlainAttributes.Length: > 0 })
        {
            LazyInitializer.EnsureInitialized(ref _stops, () => []).AddOrUpdate(model, stop);
        }

        return stop is null;
    }

    /// <summary>The first slot whose value fails or is in doubt, or null if all pass.</summary>
    private SlotValidation? FindStop(object? value, int depth)
    {
        if (!HasValidators)
        {
            return null;
        }

        value = slot is not null && slot.Plan.IsNull(value) ? null : value;
        if (depth == 0 || !PassesOwn(value))
        {
            return this;
        }

        return value is null || !HasValidatorsInside ? null : FindStopInside(value, depth - 1);
    }

    private bool PassesOwn(object? value)
    {
        if (PlainAttributes is null)
        {
            return false;
        }

        try
        {
            foreach (var attribute in PlainAttributes)
            {
                if (!attribute.IsValid(value))
                {
                    return false;
                }
            }

            return true;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return false;
        }
    }

    private SlotValidation? FindStopInside(object value, int depth)
    {
        // Where the app has suppressed the validation of children, none is read, and MVC's validator marks them as skipped.
        if (slot is null || !metadata.ValidateChildren || slot.Plan.For(value) != slot.Plan)
        {
            return this;
        }

        var plan = slot.Plan;
        if (plan.Layout is { } layout)
        {
            return FindStopInMembers(_members ??= catalog.MembersOf(layout), value, depth);
        }

        if (plan is { Shape: { } shape, Element: { } element })
        {
            return FindStopInEntries(shape, catalog.KeysOf(plan), catalog.Of(element), value, depth);
        }

        return this;
    }

    private static SlotValidation? FindStopInEntries(
        CollectionShape shape,
        SlotValidation? keys,
        SlotValidation values,
        object collection,
        int depth
    )
    {
        foreach (var (key, value) in shape.Entries(collection))
        {
            if ((keys?.FindStop(key, depth) ?? values.FindStop(value, depth)) is { } stop)
            {
                return stop;
            }
        }

        return null;
    }

    private static SlotValidation? FindStopInMembers(MemberValidation[] members, object model, int depth)
    {
        foreach (var (declared, validation) in members)
        {
            if (!validation.HasValidators)
            {
                continue;
            }

            if (validation.PlainAttributes is null || MemberValidation.GetterOf(declared) is not { } get)
            {
                return validation;
            }

            if (validation.FindStop(get(model), depth) is { } stop)
            {
                return stop;
            }
        }

        return null;
    }
}
