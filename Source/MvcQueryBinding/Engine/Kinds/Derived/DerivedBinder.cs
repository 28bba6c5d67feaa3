using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds a type with derived types. It reads the discriminator, and calls the <see cref="ObjectBinder{T}"/> of the type named.</summary>
internal sealed class DerivedBinder<T>(Slot slot, DerivedPlan plan, BinderComposer composer) : TypeBinder<T>
{
    private readonly TypeBinder<string> _discriminatorBinder = composer.Compose<string>(plan.Discriminator);

    // Each is made for this slot, so that the guards on the member and on the base type hold for all of them.
    private readonly Dictionary<Plan, ObjectBinder<T>> _binders = plan
        .Variants.Select(variant => (ObjectPlan)variant.Plan)
        .Append(plan)
        .ToDictionary(Plan (objectPlan) => objectPlan, objectPlan => new ObjectBinder<T>(slot, objectPlan, composer));

    private readonly DiscriminatorGuard _guard = new(plan);

    /// <summary>The ordinary member that shares the discriminator's key, if there is one. Stock MVC binds it.</summary>
    private readonly Member? _memberWithSameKey = plan.Layout.Members.FirstOrDefault(member =>
        member.IsSettable && member.Name.Declared.Equals(plan.Discriminator.Name!.Written, StringComparison.OrdinalIgnoreCase)
    );

    private bool IsBaseCreatable => plan.Layout.Construction.Create is not null;

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        var ownValue = OwnValues.Read(operation, plan, location, out var node);
        var discriminator = CreateDiscriminatorScope(location, node);
        var mayChooseType = _guard.Admits(operation, slot, location);

        // TryUpdateModelAsync fills the app's object as the type that it is.
        var isAppsOwnObject = location.Existing is { ModelOwner: ModelOwner.App };
        if (!mayChooseType || isAppsOwnObject || IsOnlyForMember(location, discriminator.Node))
        {
            discriminator = discriminator with { Node = default };
        }

        if (ownValue == OwnValue.Failed)
        {
            return Fail(node);
        }

        var typeName = _discriminatorBinder.Bind(operation, discriminator);
        if (typeName.IsFailed)
        {
            return Fail(node);
        }

        if (typeName.Value is not null)
        {
            return BindNamedType(operation, location, node, typeName.Value);
        }

        if (location.Existing is { } existing)
        {
            return _binders[plan.For(existing.Value)].BindObject(operation, location, node, ownValue);
        }

        if (IsBaseCreatable)
        {
            return _binders[plan].BindObject(operation, location, node, ownValue);
        }

        return BindWithoutType(operation, location, node, ownValue, discriminator.Key, mayChooseType);
    }

    private Location CreateDiscriminatorScope(in Location location, KeyNode node)
    {
        // The discriminator is numbered as one more member after the base type's own.
        var name = plan.Discriminator.Name!;
        var key = location.Key.Member(_memberWithSameKey?.Name ?? name, number: plan.Layout.Members.Length);
        return new Location(node.At(name.Paths), key, FieldsForDiscriminator(location, name));
    }

    /// <summary>The error has been reported, and the members' keys must not be reported as unknown too.</summary>
    private BindingStatus Fail(KeyNode node)
    {
        node.Where(cursor => plan.HasMember(cursor)).MarkUsed();
        return BindingStatus.Failed;
    }

    private Bound<T> BindNamedType(BindingOperation operation, Location location, KeyNode node, string typeName)
    {
        var variant = plan.Variants.First(candidate => candidate.Name == typeName).Plan;
        var changesType = location.Existing is { } existing && !variant.Type.IsInstanceOfType(existing.Value);
        if (changesType)
        {
            if (!MayReplace(location))
            {
                var message = Messages.CannotChangeType.With(Messages.About(location.Key.Text));
                return operation.RejectAll(new Location(node, location.Key), QueryErrorCode.Validation, message);
            }

            location = location with { Existing = null };
        }

        // Naming a type makes the object, as an empty JSON object would.
        return _binders[variant].BindObject(operation, location, node, OwnValue.Json);
    }

    /// <summary>Whether what was sent under the discriminator's key is only meant for the ordinary member that shares it.</summary>
    private bool IsOnlyForMember(in Location location, KeyNode sent)
    {
        if (_memberWithSameKey is null || (!IsBaseCreatable && location.Existing is null))
        {
            return false;
        }

        var keepsType = location.Existing is not null && !MayReplace(location);
        return keepsType || sent.Any(cursor => !plan.Discriminator.Plan.Parser!.Accepts(cursor.Pair.Value, cursor.Pair));
    }

    private FieldRules? FieldsForDiscriminator(in Location location, SlotName name)
    {
        if (location.Fields?.EnterMember(name) is not { } fields)
        {
            return null;
        }

        // If no object can be made without naming its type, allowing one of its members allows the discriminator too.
        var isInNoList = !fields.IsAllowed && !fields.IsDisallowed;
        var needsDiscriminator = isInNoList && !IsBaseCreatable && location.Existing is null;
        return needsDiscriminator ? null : fields;
    }

    /// <summary>Another type means another object, and all that the old one held would be gone.</summary>
    private bool MayReplace(in Location location) =>
        location.Existing is { ModelOwner: ModelOwner.Initialiser, Access: not Access.Fixed }
        && !Guards.ForbidClearing(slot, location);

    /// <summary>No type was named, and the base cannot be made. That is an error if the request needs the object.</summary>
    private Bound<T> BindWithoutType(
        BindingOperation operation,
        Location location,
        KeyNode node,
        OwnValue ownValue,
        ModelKey discriminatorKey,
        bool mayChooseType
    )
    {
        var addressed = node.Where(cursor => !cursor.Pair.IsMarker && (!location.IsTopLevel || plan.HasMember(cursor)));
        var needsObject = !addressed.IsEmpty || ownValue == OwnValue.Json || (location.IsTopLevel && !slot.IsMarkedNullable);
        if (!needsObject)
        {
            return _binders[plan].BindOwnValue(operation, location, ownValue) ?? BindingStatus.Absent;
        }

        var about = Messages.About(discriminatorKey.Text);
        var choices = (ChoiceParser)plan.Discriminator.Plan.Parser!;
        var message = mayChooseType
            ? Messages.MissingDiscriminator.With(about, choices.Hint)
            : Messages.TypeNotAllowed.With(about);
        return operation.RejectAll(new Location(addressed, discriminatorKey), QueryErrorCode.Required, message);
    }
}
