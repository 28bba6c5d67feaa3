using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Calls the binder for a member's type, and puts the value where it belongs. A constructor argument and a setter take
/// the same path up to <see cref="SetValue"/>.
/// </summary>
internal sealed class MemberBinder<T>(Member member, int number, BinderComposer composer)
    : MemberBinder(member, number, composer.Features)
{
    private readonly TypeBinder<T> _binder = composer.Compose<T>(member.Slot);
    private readonly SlotName _name = member.Name;
    private Action<object, T>? _setter;

    public override Task<bool>? Bind(BindingOperation operation, in Location owner, KeyNode node, ref ObjectTarget target)
    {
        var key = owner.Key.Member(_name, Number);
        ExistingValue? existing = null;
        if (NeedsExistingValue)
        {
            if (!TryGetExisting(operation, target, node, key, out existing))
            {
                return null;
            }
        }
        else if (!target.CanReplace(Member))
        {
            return null;
        }

        var location = new Location(node, key, owner.Fields?.EnterMember(_name), existing) { Owner = target.Instance };
        var bound = _binder.Bind(operation, location);
        if (bound.IsPending)
        {
            return ApplyAsync(operation, bound, location, target);
        }

        Apply(operation, bound, location, target);
        target.HasBoundMember |= bound.IsSet;
        return null;
    }

    protected override void SetBoxedValue(BindingOperation operation, object? value, ModelKey key, in ObjectTarget target) =>
        SetValue(operation, (T)value!, new Location(Node: default, key), target);

    // The target is a copy here, but it has the same instance and the same array of arguments.
    private async Task<bool> ApplyAsync(BindingOperation operation, Bound<T> pending, Location location, ObjectTarget target)
    {
        var bound = await pending;
        Apply(operation, bound, location, target);
        return bound.IsSet;
    }

    private void Apply(BindingOperation operation, Bound<T> bound, in Location location, in ObjectTarget target)
    {
        if (bound.IsSet)
        {
            SetValue(operation, bound.Value, location, target);
        }
        else
        {
            HandleNoValue(operation, bound.Status, location, target);
        }
    }

    private void SetValue(BindingOperation operation, T value, in Location location, in ObjectTarget target)
    {
        try
        {
            if (target.Instance is null)
            {
                target.Arguments![Member.Argument] = value;
            }
            else if (Member.Setter is { } setter)
            {
                _setter ??= Setters.For<T>(setter);
                _setter(target.Instance, value);
            }
            else if ((target.IsCopy || operation.Trial is not null) && value is not null)
            {
                // Without a setter, the copy would go on sharing the old value with its original.
                ObjectCopies.ReplaceReferences(target.Instance, location.Existing!.Value, value);
            }
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            operation.RejectThrown(location.Key, exception);
        }
    }
}
