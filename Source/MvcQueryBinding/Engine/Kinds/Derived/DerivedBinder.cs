using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Reads the discriminator, and leaves the members to the binder of the type that it names.</summary>
internal sealed class DerivedBinder<T>(Slot slot, DerivedPlan plan, BinderComposer composer) : TypeBinder<T>
{
    private readonly TypeBinder<string> _discriminator = composer.Compose<string>(plan.Discriminator);

    // Each is made for this slot, so that the guards on the member and on the base type hold for all of them.
    private readonly Dictionary<Plan, ObjectBinder<T>> _binders = plan
        .Variants.Select(variant => (ObjectPlan)variant.Plan)
        .Append(plan)
        .ToDictionary(Plan (one) => one, one => new ObjectBinder<T>(slot, one, composer));

    private readonly DiscriminatorGuard _guard = new(plan);

    /// <summary>The ordinary member that shares the discriminator's key, if there is one. Stock MVC binds it.</summary>
    private readonly Member? _namesake = plan.Layout.Members.FirstOrDefault(member =>
        member.IsSettable && member.Name.Declared.Equals(plan.Discriminator.Name!.Written, StringComparison.OrdinalIgnoreCase)
    );

    private bool IsBaseCreatable => plan.Layout.Construction.Create is not null;

    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        var own = OwnValues.Read(reader, plan, scope, out var node);
        var (name, held) = (plan.Discriminator.Name!, scope.Existing?.Value);
        var key = scope.Key.Member(_namesake?.Name ?? name, plan.Layout.Members.Length);
        var inner = new Scope(node.At(name.Paths), key, FieldsFor(scope, name));
        var mayChoose = _guard.Admits(reader, slot, scope);
        // TryUpdateModelAsync fills the app's object as the type that it is.
        var isAppsOwn = scope.Existing is { ModelOwner: ModelOwner.App };
        if (!mayChoose || isAppsOwn || IsOnlyForMember(scope, inner.Node))
        {
            inner = inner with { Node = default };
        }

        var named = own == OwnValue.Failed ? BindingStatus.Failed : _discriminator.Bind(reader, inner);
        if (named.IsFailed)
        {
            node.Where(cursor => plan.HasMember(cursor)).MarkUsed();
            return BindingStatus.Failed;
        }

        if (named.Value is null)
        {
            return held is not null || IsBaseCreatable
                ? _binders[held is null ? plan : plan.For(held)].BindMembers(reader, scope, node, own)
                : Unnamed(reader, scope, node, own, inner.Key, mayChoose);
        }

        var variant = plan.Variants.First(one => one.Name == named.Value).Plan;
        var isOther = held is not null && !variant.Type.IsInstanceOfType(held);
        if (isOther && !MayReplace(scope))
        {
            return reader.RefuseAll(
                new(node, scope.Key),
                QueryErrorCode.Validation,
                Messages.CannotChangeType.With(Messages.About(scope.Key.Text))
            );
        }

        // Naming a type makes the object, as an empty JSON object would.
        return _binders[variant].BindMembers(reader, isOther ? scope with { Existing = null } : scope, node, OwnValue.Json);
    }

    private bool IsOnlyForMember(in Scope scope, KeyNode sent)
    {
        if (_namesake is null || (!IsBaseCreatable && scope.Existing is null))
        {
            return false;
        }

        var keepsType = scope.Existing is not null && !MayReplace(scope);
        return keepsType || sent.Any(cursor => !plan.Discriminator.Plan.Parser!.Accepts(cursor.Pair.Value, cursor.Pair));
    }

    /// <summary>Allowing a member of a type that has to be named allows naming it.</summary>
    private FieldRules? FieldsFor(in Scope scope, SlotName name) =>
        scope.Fields?.EnterMember(name) is { } fields
        && (fields.IsAllowed || fields.IsDisallowed || IsBaseCreatable || scope.Existing is not null)
            ? fields
            : null;

    /// <summary>Another type means another object, and all that the old one held would be gone.</summary>
    private bool MayReplace(in Scope scope) =>
        scope.Existing is { ModelOwner: ModelOwner.Initialiser, Access: not Access.Fixed } && !Guards.ForbidClearing(slot, scope);

    private Bound<T> Unnamed(RequestReader reader, Scope scope, KeyNode node, OwnValue own, ModelKey key, bool mayChoose)
    {
        var message = mayChoose
            ? Messages.MissingDiscriminator.With(Messages.About(key.Text), ((ChoiceParser)plan.Discriminator.Plan.Parser!).Hint)
            : Messages.TypeNotAllowed.With(Messages.About(key.Text));
        var addressed = node.Where(cursor => !cursor.Pair.IsMarker && (!scope.IsTopLevel || plan.HasMember(cursor)));
        return addressed.IsEmpty && own != OwnValue.Json && !(scope.IsTopLevel && !slot.IsMarkedNullable)
            ? _binders[plan].Clear(reader, scope, own) ?? default
            : reader.RefuseAll(new(addressed, key), QueryErrorCode.Required, message);
    }
}
