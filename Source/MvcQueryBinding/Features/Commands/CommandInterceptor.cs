using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Commands;

/// <summary>Decides which part of the request each slot of a <see cref="FromRequestAttribute"/> model may be bound from.</summary>
/// <param name="route">The route's variables.</param>
/// <param name="body">Null unless the body is JSON for this model.</param>
internal sealed class CommandInterceptor(CommandRoute route, BodyReader? body) : IBindingInterceptor
{
    public Bound<T> Bind<T>(BindingOperation operation, Slot slot, in Location location, TypeBinder<T> inner)
    {
        if (location.IsTopLevel)
        {
            return body is null ? inner.Bind(operation, location) : body.BindModel(operation, slot, location, inner);
        }

        if (slot.NamesSource)
        {
            return inner.Bind(operation, location);
        }

        var isNamedByRoute = location.Key.IsTopLevelMember && slot.IsMember && route.Names(slot.Name!);
        if (isNamedByRoute || BodyLayout.IsIgnored(slot, operation.Settings))
        {
            location.Node.MarkUsed();
            return inner.Bind(
                operation,
                location with
                {
                    Node = location.Node.Where(static cursor => cursor.Pair.Source.Origin == Origin.Route),
                }
            );
        }

        return body is null ? inner.Bind(operation, location) : body.BindValue(operation, slot, location, inner);
    }

    public void OnConstructed(ModelKey key, object instance) => body?.OnConstructed(key, instance);
}
