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

    public override Bound<T> Convert(BindingOperation operation, in Location location, Pair pair, string text)
    {
        if (NullLiterals.IsNullOrBlank(text))
        {
            return BindNullOrBlank(operation, location, pair, text);
        }

        var value = new Pair(pair.Source, key: "", text) { Origin = pair.Origin, IsInvariant = pair.IsInvariant };
        return BindUnwrapped(operation, location, new KeyNode([new KeyCursor(value)]));
    }

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        if (location.Node.IsEmpty || location.IsUnprefixed)
        {
            if (IsOmittedOptionalParameter(location))
            {
                return BindingStatus.Absent;
            }

            return _objectBinder.Bind(operation, location);
        }

        var hasMemberKey = location.Node.Any(cursor => plan.HasMember(cursor));
        if (hasMemberKey)
        {
            // The member's own key wins over the bare value, which must then not be reported as unknown.
            location.Node.Where(IsBareValue).MarkUsed();
            return _objectBinder.Bind(operation, location with { Node = location.Node.Where(cursor => !IsBareValue(cursor)) });
        }

        if (location.Node.Count == 1 && !Slot.MayHoldEntity())
        {
            return ReadBareValue(operation, location);
        }

        // A key for a guarded member counts for nothing, so it must not make the blank beside it a value.
        var unclaimed = location.Node.Where(cursor =>
            !plan.HasGuardedMember(cursor) && !(Slot.MayHoldEntity() && operation.HasOtherUse(cursor.Pair))
        );
        if (unclaimed.IsEmpty)
        {
            return location.IsTopLevel ? _objectBinder.Bind(operation, location) : BindingStatus.Absent;
        }

        return ReadBareValue(operation, location with { Node = unclaimed });
    }

    private bool IsBareValue(KeyCursor cursor) => cursor.IsLeaf && plan.TakesValue(cursor.Pair);

    private Bound<T> ReadBareValue(BindingOperation operation, in Location location)
    {
        var node = location.Node;
        var isLoneNullOrBlank = node.Count == 1 && node[0].IsValue && NullLiterals.IsNullOrBlank(node[0].Pair.Value);
        if (isLoneNullOrBlank)
        {
            return ReadLoneNullOrBlank(operation, location, node[0].Pair);
        }

        if (node.Any(cursor => plan.Wrapper!.Takes(cursor)))
        {
            return BindUnwrapped(operation, location, node);
        }

        return _objectBinder.Bind(operation, location);
    }

    private Bound<T> ReadLoneNullOrBlank(BindingOperation operation, in Location location, Pair pair)
    {
        // A class is cleared as any object is. A struct follows the rules for a blank value, unless it has to stay.
        var isUpdatedModel = location.IsTopLevel && location.Existing is not null;
        if (!plan.Type.IsValueType || Guards.ForbidClearing(Slot, location) || isUpdatedModel)
        {
            return _objectBinder.Bind(operation, location);
        }

        BindingOperation.MarkBound(pair, location.Key);
        operation.State.Record(location.Key, pair.Value);
        return BindNullOrBlank(operation, location, pair, pair.Value);
    }

    /// <summary>An optional id that was not sent is null, and not an id of zero.</summary>
    private bool IsOmittedOptionalParameter(in Location location) =>
        location is { IsTopLevel: true, Existing: null }
        && Slot is { Plan.Type.IsValueType: true, AllowsNull: true }
        && _wrapped is { IsMarkedNonNull: true, Defaults.IsStated: false, Declaration.Parameter: not null }
        && !location.Node.Any(cursor => plan.HasMember(cursor) || cursor.IsLeaf);

    private Bound<T> BindNullOrBlank(BindingOperation operation, in Location location, Pair pair, string text) =>
        text switch
        {
            NullLiterals.Undefined => BindingStatus.Absent,
            NullLiterals.Null when !Slot.AllowsNull => operation.RejectValue(Slot, location.Key, text, problem: null),
            _ => EmptyValues.Bind<T>(operation, Slot, location, pair, text),
        };

    private Bound<T> BindUnwrapped(BindingOperation operation, in Location location, KeyNode node)
    {
        // A bare value makes a new object. The one that is there may be shared, or be the app's own entity.
        var existing = location.Existing;
        var isIrreplaceable =
            existing is { Access: Access.Fixed } || (existing is { ModelOwner: ModelOwner.App } && plan.Wrapper!.MayBeEntity);
        if (isIrreplaceable)
        {
            var wouldLoseValue = node.Any(cursor => !operation.Ignores(cursor.Pair, slotHasValue: false));
            if (!wouldLoseValue)
            {
                return BindingStatus.Absent;
            }

            return operation.RejectAll(
                location,
                QueryErrorCode.Malformed,
                Messages.CannotBeFilled.With(Messages.About(location.Key.Text))
            );
        }

        _hasValidators ??= operation.Services.Validation.Of(Slot).HasValidators;
        if (_hasValidators.Value)
        {
            operation.EnsureNotes().Unwrapped.Add(location.Key.Text);
        }

        // If guards protect part of the existing object, the new one is a copy of it, and so keeps that part.
        var original =
            existing is not null && Guards.ForbidClearing(Slot, location) ? existing with { Access = Access.Shared } : null;
        return _objectBinder.BindUnwrapped(operation, location with { Existing = original }, node);
    }
}
