using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Commands;

/// <summary>Decides which part of the request each slot of a <see cref="FromRequestAttribute"/> model may be bound from.</summary>
/// <param name="route">The route's variables.</param>
/// <param name="body">Null unless the body is JSON for this model.</param>
internal sealed class CommandInterceptor(CommandRoute route, BodyReader? body) : IBindingInterceptor
{
    public Bound<T> Bind<T>(BindingOperation operation, Slot slot, in Scope scope, TypeBinder<T> inner)
    {
        if (scope.IsTopLevel)
        {
            return body is null ? inner.Bind(operation, scope) : body.BindModel(operation, slot, scope, inner);
        }

        if (slot.NamesSource)
        {
            return inner.Bind(operation, scope);
        }

        var isNamedByRoute = scope.Key.IsTopLevelMember && slot.IsMember && route.Names(slot.Name!);
        if (isNamedByRoute || BodyLayout.IsIgnored(slot, operation.Settings))
        {
            scope.Node.MarkUsed();
            return inner.Bind(
                operation,
                scope with
                {
                    Node = scope.Node.Where(static cursor => cursor.Pair.Source.Origin == Origin.Route),
                }
            );
        }

        return body is null ? inner.Bind(operation, scope) : body.BindValue(operation, slot, scope, inner);
    }

    public void OnConstructed(ModelKey key, object instance) => body?.OnConstructed(key, instance);
}
