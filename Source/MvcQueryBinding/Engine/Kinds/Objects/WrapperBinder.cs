using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Binds an object with one member, so that <c>id=5</c> means the same as <c>id.value=5</c>. It decides which of the two
/// was sent, and leaves the making of the object to an <see cref="ObjectBinder{T}"/>.
/// </summary>
internal sealed class WrapperBinder<T>(Slot slot, ObjectPlan plan, BinderComposer composer) : ValueBinder<T>(slot)
{
    private readonly ObjectBinder<T> _objectBinder = new(slot, plan, composer);
    private readonly Slot _wrapped = plan.Wrapper!.Slot;
    private bool? _hasValidators;

    public override Bound<T> Convert(BindingOperation operation, in Scope scope, Pair pair, string text)
    {
        if (NullLiterals.IsNullOrBlank(text))
        {
            return BindNullOrBlank(operation, scope, pair, text);
        }

        var value = new Pair(pair.Source, key: "", text) { Origin = pair.Origin, IsInvariant = pair.IsInvariant };
        return BindUnwrapped(operation, scope, new KeyNode([new KeyCursor(value)]));
    }

    protected override Bound<T> Read(BindingOperation operation, in Scope scope)
    {
        if (scope.Node.IsEmpty || scope.IsUnprefixed)
        {
            if (IsOmittedOptionalParameter(scope))
            {
                return BindingStatus.Absent;
            }

            return _objectBinder.Bind(operation, scope);
        }

        var hasMemberKey = scope.Node.Any(cursor => plan.HasMember(cursor));
        if (hasMemberKey)
        {
            // The member's own key wins over the bare value, which must then not be reported as unknown.
            scope.Node.Where(IsBareValue).MarkUsed();
            return _objectBinder.Bind(operation, scope with { Node = scope.Node.Where(cursor => !IsBareValue(cursor)) });
        }

        if (scope.Node.Count == 1 && !Slot.MayHoldEntity())
        {
            return ReadBareValue(operation, scope);
        }

        // A key for a guarded member counts for nothing, so it must not make the blank beside it a value.
        var unclaimed = scope.Node.Where(cursor =>
            !plan.HasGuardedMember(cursor) && !(Slot.MayHoldEntity() && operation.HasOtherUse(cursor.Pair))
        );
        if (unclaimed.IsEmpty)
        {
            return scope.IsTopLevel ? _objectBinder.Bind(operation, scope) : BindingStatus.Absent;
        }

        return ReadBareValue(operation, scope with { Node = unclaimed });
    }

    private bool IsBareValue(KeyCursor cursor) => cursor.IsLeaf && plan.TakesValue(cursor.Pair);

    private Bound<T> ReadBareValue(BindingOperation operation, in Scope scope)
    {
        var node = scope.Node;
        var isLoneNullOrBlank = node.Count == 1 && node[0].IsValue && NullLiterals.IsNullOrBlank(node[0].Pair.Value);
        if (isLoneNullOrBlank)
        {
            return ReadLoneNullOrBlank(operation, scope, node[0].Pair);
        }

        if (node.Any(cursor => plan.Wrapper!.Takes(cursor)))
        {
            return BindUnwrapped(operation, scope, node);
        }

        return _objectBinder.Bind(operation, scope);
    }

    private Bound<T> ReadLoneNullOrBlank(BindingOperation operation, in Scope scope, Pair pair)
    {
        // A class is cleared as any object is. A struct follows the rules for a blank value, unless it has to stay.
        var isUpdatedModel = scope.IsTopLevel && scope.Existing is not null;
        if (!plan.Type.IsValueType || Guards.ForbidClearing(Slot, scope) || isUpdatedModel)
        {
            return _objectBinder.Bind(operation, scope);
        }

        BindingOperation.MarkBound(pair, scope.Key);
        operation.State.Record(scope.Key, pair.Value);
        return BindNullOrBlank(operation, scope, pair, pair.Value);
    }

    /// <summary>An optional id that was not sent is null, and not an id of zero.</summary>
    private bool IsOmittedOptionalParameter(in Scope scope) =>
        scope is { IsTopLevel: true, Existing: null }
        && Slot is { Plan.Type.IsValueType: true, AllowsNull: true }
        && _wrapped is { IsMarkedNonNull: true, Defaults.IsStated: false, Declaration.Parameter: not null }
        && !scope.Node.Any(cursor => plan.HasMember(cursor) || cursor.IsLeaf);

    private Bound<T> BindNullOrBlank(BindingOperation operation, in Scope scope, Pair pair, string text) =>
        text switch
        {
            NullLiterals.Undefined => BindingStatus.Absent,
            NullLiterals.Null when !Slot.AllowsNull => operation.RefuseValue(Slot, scope.Key, text, problem: null),
            _ => EmptyValues.Bind<T>(operation, Slot, scope, pair, text),
        };

    private Bound<T> BindUnwrapped(BindingOperation operation, in Scope scope, KeyNode node)
    {
        // A bare value makes a new object. The one that is there may be shared, or be the app's own entity.
        var existing = scope.Existing;
        var isIrreplaceable =
            existing is { Access: Access.Fixed } || (existing is { ModelOwner: ModelOwner.App } && plan.Wrapper!.MayBeEntity);
        if (isIrreplaceable)
        {
            var wouldLoseValue = node.Any(cursor => !operation.Ignores(cursor.Pair, slotHasValue: false));
            if (!wouldLoseValue)
            {
                return BindingStatus.Absent;
            }

            return operation.RefuseAll(
                scope,
                QueryErrorCode.Malformed,
                Messages.CannotBeFilled.With(Messages.About(scope.Key.Text))
            );
        }

        _hasValidators ??= operation.Services.Validation.Of(Slot).HasValidators;
        if (_hasValidators.Value)
        {
            operation.EnsureNotes().Unwrapped.Add(scope.Key.Text);
        }

        // If guards protect part of the existing object, the new one is a copy of it, and so keeps that part.
        var original =
            existing is not null && Guards.ForbidClearing(Slot, scope) ? existing with { Access = Access.Shared } : null;
        return _objectBinder.BindUnwrapped(operation, scope with { Existing = original }, node);
    }
}
