using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Applies the allowed, disallowed and required fields of a call by hand to one slot.</summary>
internal sealed class FieldRulesBinder<T>(Slot slot, TypeBinder<T> inner) : TypeBinder<T>
{
    // There is no telling which members another binder sets.
    private readonly bool _isOpaque =
        slot is { Plan.IsForeign: true, Declaration.Receiver.IsComplexType: true, Source: null or { IsFromRequest: true } };

    protected override Bound<T> Read(RequestReader reader, in Scope scope) =>
        scope.Fields is not { } fields ? inner.Bind(reader, scope)
        : !fields.Admits(slot.Plan) ? default
        : !(_isOpaque && fields.RestrictsInside) ? RequireAsync(reader, scope, fields)
        : scope.Node.IsEmpty && slot.Source != BindingSource.Body ? default
        : reader.RefuseAll(scope, QueryErrorCode.Malformed, Messages.FieldsNotEnforceable.With(Messages.About(scope.Key.Text)));

    private async ValueTask<Bound<T>> RequireAsync(RequestReader reader, Scope scope, FieldRules fields)
    {
        var bound = await inner.Bind(reader, scope);
        var isMissing = !bound.IsFailed && (bound.IsAbsent || bound.Value is null);
        if (scope.IsTopLevel || (slot.IsElement && isMissing))
        {
            return bound;
        }

        if (fields.VisitRequired() && isMissing && !(slot.IsBindRequired && bound.IsAbsent))
        {
            reader.RefuseMissing(slot, scope.Key);
        }

        return bound;
    }
}
