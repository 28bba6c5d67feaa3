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

    protected override Bound<T> Read(BindingOperation operation, in Scope scope)
    {
        var ownValue = OwnValues.Read(operation, plan, scope, out var node);
        var discriminator = CreateDiscriminatorScope(scope, node);
        var mayChooseType = _guard.Admits(operation, slot, scope);

        // TryUpdateModelAsync fills the app's object as the type that it is.
        var isAppsOwnObject = scope.Existing is { ModelOwner: ModelOwner.App };
        if (!mayChooseType || isAppsOwnObject || IsOnlyForMember(scope, discriminator.Node))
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
            return BindNamedType(operation, scope, node, typeName.Value);
        }

        if (scope.Existing is { } existing)
        {
            return _binders[plan.For(existing.Value)].BindObject(operation, scope, node, ownValue);
        }

        if (IsBaseCreatable)
        {
            return _binders[plan].BindObject(operation, scope, node, ownValue);
        }

        return BindWithoutType(operation, scope, node, ownValue, discriminator.Key, mayChooseType);
    }

    private Scope CreateDiscriminatorScope(in Scope scope, KeyNode node)
    {
        // The discriminator is numbered as one more member after the base type's own.
        var name = plan.Discriminator.Name!;
        var key = scope.Key.Member(_memberWithSameKey?.Name ?? name, number: plan.Layout.Members.Length);
        return new Scope(node.At(name.Paths), key, FieldsForDiscriminator(scope, name));
    }

    /// <summary>The error has been reported, and the members' keys must not be reported as unknown too.</summary>
    private BindingStatus Fail(KeyNode node)
    {
        node.Where(cursor => plan.HasMember(cursor)).MarkUsed();
        return BindingStatus.Failed;
    }

    private Bound<T> BindNamedType(BindingOperation operation, Scope scope, KeyNode node, string typeName)
    {
        var variant = plan.Variants.First(candidate => candidate.Name == typeName).Plan;
        var changesType = scope.Existing is { } existing && !variant.Type.IsInstanceOfType(existing.Value);
        if (changesType)
        {
            if (!MayReplace(scope))
            {
                var message = Messages.CannotChangeType.With(Messages.About(scope.Key.Text));
                return operation.RefuseAll(new Scope(node, scope.Key), QueryErrorCode.Validation, message);
            }

            scope = scope with { Existing = null };
        }

        // Naming a type makes the object, as an empty JSON object would.
        return _binders[variant].BindObject(operation, scope, node, OwnValue.Json);
    }

    /// <summary>Whether what was sent under the discriminator's key is only meant for the ordinary member that shares it.</summary>
    private bool IsOnlyForMember(in Scope scope, KeyNode sent)
    {
        if (_memberWithSameKey is null || (!IsBaseCreatable && scope.Existing is null))
        {
            return false;
        }

        var keepsType = scope.Existing is not null && !MayReplace(scope);
        return keepsType || sent.Any(cursor => !plan.Discriminator.Plan.Parser!.Accepts(cursor.Pair.Value, cursor.Pair));
    }

    private FieldRules? FieldsForDiscriminator(in Scope scope, SlotName name)
    {
        if (scope.Fields?.EnterMember(name) is not { } fields)
        {
            return null;
        }

        // If no object can be made without naming its type, allowing one of its members allows the discriminator too.
        var isInNoList = !fields.IsAllowed && !fields.IsDisallowed;
        var needsDiscriminator = isInNoList && !IsBaseCreatable && scope.Existing is null;
        return needsDiscriminator ? null : fields;
    }

    /// <summary>Another type means another object, and all that the old one held would be gone.</summary>
    private bool MayReplace(in Scope scope) =>
        scope.Existing is { ModelOwner: ModelOwner.Initialiser, Access: not Access.Fixed } && !Guards.ForbidClearing(slot, scope);

    /// <summary>No type was named, and the base cannot be made. That is an error if the request needs the object.</summary>
    private Bound<T> BindWithoutType(
        BindingOperation operation,
        Scope scope,
        KeyNode node,
        OwnValue ownValue,
        ModelKey discriminatorKey,
        bool mayChooseType
    )
    {
        var addressed = node.Where(cursor => !cursor.Pair.IsMarker && (!scope.IsTopLevel || plan.HasMember(cursor)));
        var needsObject = !addressed.IsEmpty || ownValue == OwnValue.Json || (scope.IsTopLevel && !slot.IsMarkedNullable);
        if (!needsObject)
        {
            return _binders[plan].BindOwnValue(operation, scope, ownValue) ?? BindingStatus.Absent;
        }

        var about = Messages.About(discriminatorKey.Text);
        var choices = (ChoiceParser)plan.Discriminator.Plan.Parser!;
        var message = mayChooseType
            ? Messages.MissingDiscriminator.With(about, choices.Hint)
            : Messages.TypeNotAllowed.With(about);
        return operation.RefuseAll(new Scope(addressed, discriminatorKey), QueryErrorCode.Required, message);
    }
}
