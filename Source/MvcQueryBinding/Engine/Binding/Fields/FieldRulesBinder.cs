using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Applies the allowed, disallowed and required fields to one slot. <see cref="BinderComposer"/> puts it around each
/// slot's binder when the caller of <see cref="IQueryBinder"/> has given such lists.
/// </summary>
internal sealed class FieldRulesBinder<T>(Slot slot, TypeBinder<T> inner) : TypeBinder<T>
{
    // There is no telling which members another binder sets.
    private readonly bool _hasUnknownMembers =
        slot is { Plan.IsForeign: true, Declaration.Receiver.IsComplexType: true, Source: null or { IsFromRequest: true } };

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        if (location.Fields is not { } fields)
        {
            return inner.Bind(operation, location);
        }

        if (!fields.Admits(slot.Plan))
        {
            return BindingStatus.Absent;
        }

        if (slot.Plan.IsCollection)
        {
            return BindAndCheckRequiredAsync(operation, location with { Fields = fields.ForCollection() }, fields);
        }

        var canEnforce = !_hasUnknownMembers || !fields.RestrictsInside;
        if (canEnforce)
        {
            return BindAndCheckRequiredAsync(operation, location, fields);
        }

        if (location.Node.IsEmpty && slot.Source != BindingSource.Body)
        {
            return BindingStatus.Absent;
        }

        return operation.RejectAll(
            location,
            QueryErrorCode.Malformed,
            Messages.FieldsNotEnforceable.With(Messages.About(location.Key.Text))
        );
    }

    private async ValueTask<Bound<T>> BindAndCheckRequiredAsync(BindingOperation operation, Location location, FieldRules fields)
    {
        // A blank may bind as the member's default, but a key without an equals sign is a switch that is on.
        var isSentBlank =
            !location.Node.IsEmpty
            && !location.Node.Any(static cursor => !cursor.IsLeaf || cursor.Pair is not { IsBlank: true, Kind: PairKind.Text });
        var bound = await inner.Bind(operation, location);
        var isMissing = !bound.IsFailed && (bound.IsAbsent || isSentBlank || IsEmpty(bound.Value));
        if (location.IsTopLevel || (slot.IsElement && isMissing))
        {
            return bound;
        }

        var isRequired = fields.VisitRequired();

        // MemberBinder reports an absent [BindRequired] member, and one error is enough.
        var isReportedByOwner = slot.IsBindRequired && bound.IsAbsent;
        if (isRequired && isMissing && !isReportedByOwner)
        {
            operation.RejectMissing(slot, location.Key);
        }

        return bound;
    }

    private bool IsEmpty(T value) =>
        slot.Plan.IsNull(value) || (slot.Plan.Shape is { } shape && shape.Entries(value!).All(entry => entry.Value is null));
}
