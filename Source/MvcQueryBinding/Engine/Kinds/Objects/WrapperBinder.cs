using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds an object with one member from what is sent under the object's own key, as if that had been sent for the member.</summary>
internal sealed class WrapperBinder<T>(Slot slot, ObjectPlan plan, BinderComposer composer) : ValueBinder<T>(slot)
{
    private readonly ObjectBinder<T> _members = new(slot, plan, composer);
    private readonly Slot _inner = plan.Wrapped!.Slot;
    private bool? _isValidated;

    public override Bound<T> Convert(RequestReader reader, in Scope scope, Pair pair, string text) =>
        NullLiterals.IsNullOrBlank(text)
            ? Nothing(reader, scope.Key, pair, text)
            : Unwrap(
                reader,
                scope,
                new([new(new Pair(pair.Source, "", text) { Origin = pair.Origin, IsInvariant = pair.IsInvariant })])
            );

    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        if (scope.Node.IsEmpty || scope.IsUnprefixed)
        {
            return IsLeftOut(scope) ? default : _members.Bind(reader, scope);
        }

        var hasMemberKey = scope.Node.Any(cursor => plan.HasMember(cursor));
        if (hasMemberKey)
        {
            // The member's own key wins over the bare value, and overridden is not unknown.
            scope.Node.Where(IsBareValue).MarkUsed();
            return _members.Bind(reader, scope with { Node = scope.Node.Where(cursor => !IsBareValue(cursor)) });
        }

        if (!Slot.MayHoldEntity())
        {
            return ReadBareValue(reader, scope);
        }

        var own = scope.Node.Where(cursor => !reader.HasOtherUse(cursor.Pair));
        return own.IsEmpty ? default : ReadBareValue(reader, scope with { Node = own });
    }

    private bool IsBareValue(KeyCursor cursor) => cursor.IsLeaf && plan.TakesValue(cursor.Pair);

    private Bound<T> ReadBareValue(RequestReader reader, in Scope scope)
    {
        var node = scope.Node;
        if (node.Count > 1 || node[0] is not { IsValue: true, Pair: var pair } || !NullLiterals.IsNullOrBlank(pair.Value))
        {
            return node.Any(cursor => plan.IsForWrapped(cursor)) ? Unwrap(reader, scope, node) : _members.Bind(reader, scope);
        }

        // A class is cleared as any object is. A struct is a value, and so it cannot be empty.
        if (!plan.Type.IsValueType || Guards.ForbidClearing(Slot, scope) || (scope.IsTopLevel && scope.Existing is not null))
        {
            return _members.Bind(reader, scope);
        }

        RequestReader.MarkBound(pair, scope.Key);
        reader.Record(scope.Key, pair.Value);
        return Nothing(reader, scope.Key, pair, pair.Value);
    }

    /// <summary>An optional id that was not sent is null, and not an id of zero.</summary>
    private bool IsLeftOut(in Scope scope) =>
        scope is { IsTopLevel: true, Existing: null }
        && Slot is { Plan.Type.IsValueType: true, AllowsNull: true }
        && _inner is { IsMarkedNonNull: true, Defaults.IsStated: false, Declaration.Parameter: not null }
        && !scope.Node.Any(cursor => plan.HasMember(cursor) || cursor.IsLeaf);

    private Bound<T> Nothing(RequestReader reader, ModelKey key, Pair pair, string text) =>
        text switch
        {
            NullLiterals.Undefined => BindingStatus.Absent,
            NullLiterals.Null when !Slot.AllowsNull => reader.RefuseValue(Slot, key, text, null),
            _ => EmptyValues.Bind<T>(reader, Slot, key, pair, text),
        };

    private Bound<T> Unwrap(RequestReader reader, in Scope scope, KeyNode node)
    {
        // A bare value makes a new object. The one that is there may be shared, or be the app's own entity.
        var existing = scope.Existing;
        var isIrreplaceable =
            existing is { Access: Access.Fixed } || (existing is { ModelOwner: ModelOwner.App } && plan.MayBeEntity);
        if (isIrreplaceable)
        {
            var message = Messages.CannotBeFilled.With(Messages.About(scope.Key.Text));
            var isLost = node.Any(cursor => !reader.Ignores(cursor.Pair, slotHasValue: false));
            return isLost ? reader.RefuseAll(scope, QueryErrorCode.Malformed, message) : BindingStatus.Absent;
        }

        if (_isValidated ??= reader.Services.Validation.Of(Slot).HasValidators)
        {
            reader.EnsureNotes().Unwrapped.Add(scope.Key.Text);
        }

        // A copy keeps what the guards protect.
        var copied = existing is not null && Guards.ForbidClearing(Slot, scope) ? existing with { Access = Access.Shared } : null;
        return _members.BindUnwrapped(reader, scope with { Existing = copied }, node);
    }
}
