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

    private Action<object, T>? Set => field ??= Member.Setter is { } setter ? Setters.For<T>(setter) : null;

    public override ValueTask<bool> BindAsync(RequestReader reader, in Scope owner, KeyNode node, in ObjectTarget target)
    {
        var scope = new Scope(node, owner.Key.Member(_name, Number)) { Fields = owner.Fields?.EnterMember(_name) };
        if (MayHoldObject ? !TryAddExisting(reader, target, ref scope) : !target.CanReplace(Member))
        {
            return default;
        }

        var pending = _binder.BindAsync(reader, scope);
        return pending.IsCompletedSuccessfully
            ? new(Accept(reader, pending.Result, scope, target))
            : AcceptAsync(reader, pending, scope, target);
    }

    protected override void DeliverBoxed(RequestReader reader, object? value, ModelKey key, in ObjectTarget target) =>
        Deliver(reader, (T)value!, new(default, key), target);

    private async ValueTask<bool> AcceptAsync(
        RequestReader reader,
        ValueTask<Bound<T>> pending,
        Scope scope,
        ObjectTarget target
    ) => Accept(reader, await pending, scope, target);

    private bool Accept(RequestReader reader, in Bound<T> bound, in Scope scope, in ObjectTarget target)
    {
        if (bound.IsSet)
        {
            Deliver(reader, bound.Value, scope, target);
        }
        else if (scope.Fields?.Admits(Member.Slot.Plan) != false)
        {
            SettleAbsent(reader, bound.Status, scope.Key, target);
        }

        return bound.IsSet;
    }

    private void Deliver(RequestReader reader, T value, in Scope scope, in ObjectTarget target)
    {
        try
        {
            if (target.Instance is null)
            {
                target.Arguments![Argument] = value;
            }
            else if (Set is { } set)
            {
                set(target.Instance, value);
            }
            else if (target.IsCopy && value is not null)
            {
                ObjectCopies.Repoint(target.Instance, scope.Existing!, value);
            }
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            reader.RefuseThrown(scope.Key, exception);
        }
    }
}
