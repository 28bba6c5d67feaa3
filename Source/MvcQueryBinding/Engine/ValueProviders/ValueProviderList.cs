namespace MvcQueryBinding.ValueProviders;

/// <summary>
/// Lists the providers behind one <see cref="IValueProvider"/> in order of precedence, for whatever starts to bind a model.
/// Ours are read as pairs. All others (route values, the app's own, a mock) can only be asked for one key at a time.
/// </summary>
internal static class ValueProviderList
{
    /// <summary>The single providers that <paramref name="provider"/> is made of.</summary>
    /// <param name="provider">Any provider.</param>
    /// <param name="modelName">The key that will be read.</param>
    /// <param name="source">Leaves only the providers of this source, as a binding context does.</param>
    public static IValueProvider[] Of(IValueProvider provider, string modelName, BindingSource? source = null)
    {
        IValueProvider[] providers = [];
        var isFiltered = source is { IsGreedy: false } && provider is CompositeValueProvider or IBindingSourceValueProvider;
        Add(ref providers, provider, modelName, isFiltered ? source : null);

        // Our provider for a form has its files too, so MVC's provider for files adds nothing.
        if (providers.Length > 1 && HasForm(providers))
        {
            return Array.FindAll(providers, candidate => candidate is not FormFileValueProvider);
        }

        return providers;
    }

    public static bool HasForm(IValueProvider[] providers)
    {
        foreach (var provider in providers)
        {
            if (provider is PairValueProvider { IsForm: true })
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

    private static void Add(ref IValueProvider[] providers, IValueProvider provider, string modelName, BindingSource? source)
    {
        // A class derived from the composite may answer differently from its parts, so it counts as one provider.
        if (provider.GetType() == typeof(CompositeValueProvider))
        {
            var composite = (CompositeValueProvider)provider;
            var count = composite.Count;
            for (var i = 0; i < count; i++)
            {
                Add(ref providers, composite[i], modelName, source);
            }

            return;
        }

        if (provider is PairValueProvider ours)
        {
            if (source is null || ours.Filter(source) is not null)
            {
                providers = providers.Length == 0 ? ours.AsList : [.. providers, ours];
            }

            return;
        }

        if (provider is ScopedValueProvider scoped)
        {
            Add(ref providers, scoped.For(modelName), modelName, source);
            return;
        }

        if (source is null)
        {
            providers = [.. providers, provider];
            return;
        }

        if ((provider as IBindingSourceValueProvider)?.Filter(source) is { } filtered)
        {
            Add(ref providers, filtered, modelName, source: null);
        }
    }
}
