using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>
/// What validation has to do for a slot, or for a property that is not bound. <see cref="ValidationCatalog"/> makes it, and
/// binding asks it whether MVC's validator can be skipped.
/// </summary>
/// <param name="slot">Null for such a property, which MVC walks by itself.</param>
/// <param name="metadata">What MVC's validator is given, with the validators of all declarations.</param>
/// <param name="catalog">Describes what is inside.</param>
internal sealed class SlotValidation(Slot? slot, ModelMetadata metadata, ValidationCatalog catalog)
{
    /// <summary>Those that have validators.</summary>
    private MemberValidation[]? _members;

    // Perf: a model is asked about more than once on its way to MVC's validator, and an attribute that fails may be slow, as a
    // regular expression that times out is. So the slot where a model failed is kept until that validator takes over.
    private ConditionalWeakTable<object, SlotValidation>? _failedSlots;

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
    public bool IsKnownValid(object? model) => !HasValidators || PassesAllAttributes(model);

    /// <summary>
    /// Like <see cref="IsKnownValid"/>, but it does not look inside the value: one with validators inside is in doubt. That
    /// keeps each level of a model from being checked again for every level above it.
    /// </summary>
    public bool IsKnownValidAlone(object? value)
    {
        if (!HasValidators)
        {
            return true;
        }

        if (value is not null && HasValidatorsInside)
        {
            return false;
        }

        return PassesOwnAttributes(value);
    }

    /// <summary>The slot at whose attributes <see cref="IsKnownValid"/> gave up in this model, if any. It is then forgotten.</summary>
    public SlotValidation? TakeFailedSlot(object model)
    {
        if (_failedSlots is null || !_failedSlots.TryGetValue(model, out var failedSlot))
        {
            return null;
        }

        _failedSlots.Remove(model);
        return failedSlot;
    }

    private bool PassesAllAttributes(object? model)
    {
        var hasFailedBefore = model is not null && _failedSlots is not null && _failedSlots.TryGetValue(model, out _);
        if (hasFailedBefore)
        {
            return false;
        }

        SlotValidation? slotInDoubt;
        try
        {
            slotInDoubt = FindDoubt(model, catalog.MaxDepth);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // A getter or an enumerator has thrown.
            return false;
        }

        if (model is not null && slotInDoubt is { PlainAttributes.Length: > 0 })
        {
            LazyInitializer.EnsureInitialized(ref _failedSlots, () => []).AddOrUpdate(model, slotInDoubt);
        }

        return slotInDoubt is null;
    }

    /// <summary>The first slot whose value fails or is in doubt, or null if all pass.</summary>
    private SlotValidation? FindDoubt(object? value, int depth)
    {
        if (!HasValidators)
        {
            return null;
        }

        if (slot is not null && slot.Plan.IsNull(value))
        {
            value = null;
        }

        if (depth == 0 || !PassesOwnAttributes(value))
        {
            return this;
        }

        if (value is null || !HasValidatorsInside)
        {
            return null;
        }

        return FindDoubtInside(value, depth - 1);
    }

    private bool PassesOwnAttributes(object? value)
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

    private SlotValidation? FindDoubtInside(object value, int depth)
    {
        // Where the app has suppressed the validation of children, none is read, and MVC's validator marks them as skipped.
        if (slot is null || !metadata.ValidateChildren)
        {
            return this;
        }

        // A value of a derived type may have validators that this slot knows nothing of.
        var plan = slot.Plan;
        if (plan.For(value) != plan)
        {
            return this;
        }

        if (plan.Layout is { } layout)
        {
            _members ??= Array.FindAll(catalog.MembersOf(layout), member => member.Validation.HasValidators);
            return FindDoubtInMembers(_members, value, depth);
        }

        if (plan is { Shape: { } shape, Element: { } element })
        {
            return FindDoubtInEntries(shape, catalog.KeysOf(plan), catalog.Of(element), value, depth);
        }

        return this;
    }

    private static SlotValidation? FindDoubtInEntries(
        CollectionShape shape,
        SlotValidation? keys,
        SlotValidation values,
        object collection,
        int depth
    )
    {
        foreach (var (key, value) in shape.Entries(collection))
        {
            var slotInDoubt = keys?.FindDoubt(key, depth) ?? values.FindDoubt(value, depth);
            if (slotInDoubt is not null)
            {
                return slotInDoubt;
            }
        }

        return null;
    }

    private static SlotValidation? FindDoubtInMembers(MemberValidation[] members, object model, int depth)
    {
        foreach (var (declared, validation) in members)
        {
            if (validation.PlainAttributes is null || MemberValidation.GetterOf(declared) is not { } getter)
            {
                return validation;
            }

            var slotInDoubt = validation.FindDoubt(getter(model), depth);
            if (slotInDoubt is not null)
            {
                return slotInDoubt;
            }
        }

        return null;
    }
}
