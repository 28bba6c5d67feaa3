using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Commands;

/// <summary>Decides which part of the request each slot of a <see cref="FromRequestAttribute"/> model may be bound from.</summary>
/// <param name="route">The route's variables.</param>
/// <param name="body">Null unless the body is JSON for this model.</param>
internal sealed class CommandInterceptor(CommandRoute route, BodyReader? body) : IBindingInterceptor
{
    public Bound<T> Bind<T>(RequestReader reader, Slot slot, in Scope scope, TypeBinder<T> inner)
    {
        if (scope.IsTopLevel)
        {
            return body is null ? inner.Bind(reader, scope) : body.BindModel(reader, slot, scope, inner);
        }

        if (slot.NamesSource)
        {
            return inner.Bind(reader, scope);
        }

        var isNamedByRoute = scope.Key.IsTopLevelMember && slot.IsMember && route.Names(slot.Name!);
        if (isNamedByRoute || BodyLayout.IsIgnored(slot, reader.Settings))
        {
            scope.Node.MarkUsed();
            return inner.Bind(
                reader,
                scope with
                {
                    Node = scope.Node.Where(static cursor => cursor.Pair.Source.Origin == Origin.Route),
                }
            );
        }

        return body is null ? inner.Bind(reader, scope) : body.BindValue(reader, slot, scope, inner);
    }

    public void OnConstructed(ModelKey key, object instance) => body?.OnConstructed(key, instance);
}
