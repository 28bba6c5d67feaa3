using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a member whose source differs from its owner's, such as a <c>[FromRoute]</c> id in a <c>[FromQuery]</c> model.</summary>
internal sealed class OwnSourceBinder<T>(Slot slot, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        if (slot.Source == reader.Source)
        {
            return inner.Bind(reader, scope);
        }

        return BindFromOwnSourceAsync(reader, scope);
    }

    private async ValueTask<Bound<T>> BindFromOwnSourceAsync(RequestReader reader, Scope scope)
    {
        var outerProviders = reader.Providers;
        var outerSource = reader.Source;

        var (providers, node) = PairFinder.InOwnSource(reader, slot, scope);
        reader.Providers = providers;
        reader.Source = slot.Source;
        var bound = await inner.Bind(reader, scope with { Node = node });

        reader.Providers = outerProviders;
        reader.Source = outerSource;
        return bound;
    }
}
