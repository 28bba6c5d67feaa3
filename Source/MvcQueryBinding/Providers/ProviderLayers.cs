namespace MvcQueryBinding.Providers;

/// <summary>
/// The providers behind one <see cref="IValueProvider"/>, in order of precedence. Ours are read as pairs. All others
/// (route values, the app's own, a mock) can only be asked for one key at a time.
/// </summary>
internal static class ProviderLayers
{
    /// <param name="provider">Any provider.</param>
    /// <param name="modelName">The key that will be read.</param>
    /// <param name="source">Leaves only the providers of this source, as a binding context does.</param>
    public static IValueProvider[] Of(IValueProvider provider, string modelName, BindingSource? source = null)
    {
        IValueProvider[] layers = [];
        var isFiltered = source is { IsGreedy: false } && provider is CompositeValueProvider or IBindingSourceValueProvider;
        Add(ref layers, provider, modelName, isFiltered ? source : null);
        return layers.Length > 1 && HasForm(layers) ? Array.FindAll(layers, layer => layer is not FormFileValueProvider) : layers;
    }

    public static bool HasForm(IValueProvider[] layers)
    {
        foreach (var layer in layers)
        {
            if (layer is PairValueProvider { IsForm: true })
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The providers that the app would have without this library.</summary>
    public static IValueProvider AsStock(IValueProvider provider) =>
        provider switch
        {
            PairValueProvider ours => new CompositeValueProvider([.. ours.Stock]),
            ScopedValueProvider scoped => scoped.Select(AsStock),
            CompositeValueProvider composite when composite.GetType() == typeof(CompositeValueProvider) =>
                new CompositeValueProvider([.. composite.Select(AsStock)]),
            _ => provider,
        };

    private static void Add(ref IValueProvider[] layers, IValueProvider provider, string modelName, BindingSource? source)
    {
        if (provider.GetType() == typeof(CompositeValueProvider) && provider is CompositeValueProvider composite)
        {
            for (int i = 0, count = composite.Count; i < count; i++)
            {
                Add(ref layers, composite[i], modelName, source);
            }
        }
        else if (provider is PairValueProvider ours)
        {
            layers =
                source is not null && ours.Filter(source) is null ? layers
                : layers.Length == 0 ? ours.Alone
                : [.. layers, ours];
        }
        else if (provider is ScopedValueProvider scoped)
        {
            Add(ref layers, scoped.For(modelName), modelName, source);
        }
        else if (source is null)
        {
            layers = [.. layers, provider];
        }
        else if (
            (provider as BindingSourceValueProvider ?? provider as IBindingSourceValueProvider)?.Filter(source) is { } filtered
        )
        {
            Add(ref layers, filtered, modelName, null);
        }
    }
}
