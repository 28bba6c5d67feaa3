using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Delivers a member's value alike, whether as a constructor argument or through a setter.</summary>
internal sealed class MemberBinder<T>(Member member, int number, BinderComposer composer)
    : MemberBinder(member, number, composer.Features)
{
    private readonly TypeBinder<T> _binder = composer.Compose<T>(member.Slot);
    private readonly SlotName _name = member.Name;
    private Action<object, T>? _set;

    public override Task<bool>? Bind(RequestReader reader, in Scope owner, KeyNode node, ref ObjectTarget target)
    {
        var (key, existing) = (owner.Key.Member(_name, Number), default(ExistingValue));
        if (MayHoldObject ? !TryGetExisting(reader, target, node, key, out existing) : !target.CanReplace(Member))
        {
            return null;
        }

        var scope = new Scope(node, key, owner.Fields?.EnterMember(_name), existing);
        reader.Owner = target.Instance;
        var bound = _binder.Bind(reader, scope);
        if (bound.IsPending)
        {
            return AcceptAsync(reader, bound, scope, target);
        }

        target.HasValue |= Accept(reader, bound, scope, target);
        return null;
    }

    protected override void DeliverBoxed(RequestReader reader, object? value, ModelKey key, in ObjectTarget target) =>
        Deliver(reader, (T)value!, new(default, key), target);

    private async Task<bool> AcceptAsync(RequestReader reader, Bound<T> pending, Scope scope, ObjectTarget target) =>
        Accept(reader, await pending, scope, target);

    private bool Accept(RequestReader reader, Bound<T> bound, in Scope scope, in ObjectTarget target)
    {
        if (bound.IsSet)
        {
            Deliver(reader, bound.Value, scope, target);
        }
        else
        {
            SettleAbsent(reader, bound.Status, scope, target);
        }

        return bound.IsSet;
    }

    private void Deliver(RequestReader reader, T value, in Scope scope, in ObjectTarget target)
    {
        try
        {
            if (target.Instance is null)
            {
                target.Arguments.AsSpan()[Argument] = BoxedValues.Of(value);
            }
            else if (Member.Setter is { } setter)
            {
                (_set ??= Setters.For<T>(setter))(target.Instance, value);
            }
            else if (target.IsCopy && value is not null)
            {
                ObjectCopies.Repoint(target.Instance, scope.Existing!.Value, value);
            }
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            reader.RefuseThrown(scope.Key, exception);
        }
    }
}
