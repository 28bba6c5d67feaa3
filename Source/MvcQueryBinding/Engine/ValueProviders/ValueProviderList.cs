namespace MvcQueryBinding.ValueProviders;

/// <summary>
/// The providers behind one <see cref="IValueProvider"/>, in order of precedence. Ours are read as pairs. All others
/// (route values, the app's own, a mock) can only be asked for one key at a time.
/// </summary>
internal static class ValueProviderList
{
    /// <param name="provider">Any provider.</param>
    /// <param name="modelName">The key that will be read.</param>
    /// <param name="source">Leaves only the providers of this source, as a binding context does.</param>
    public static IValueProvider[] Of(IValueProvider provider, string modelName, BindingSource? source = null)
    {
        IValueProvider[] providers = [];
        var isFiltered = source is { IsGreedy: false } && provider is CompositeValueProvider or IBindingSourceValueProvider;
        Add(ref providers, provider, modelName, isFiltered ? source : null);
        return providers.Length > 1 && HasForm(providers)
            ? Array.FindAll(providers, provider => provider is not FormFileValueProvider)
            : providers;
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
        if (provider.GetType() == typeof(CompositeValueProvider) && provider is CompositeValueProvider composite)
        {
            for (int i = 0, count = composite.Count; i < count; i++)
            {
                Add(ref providers, composite[i], modelName, source);
            }
        }
        else if (provider is PairValueProvider ours)
        {
            providers =
                source is not null && ours.Filter(source) is null ? providers
                : providers.Length == 0 ? ours.Alone
                : [.. providers, ours];
        }
        else if (provider is ScopedValueProvider scoped)
        {
            Add(ref providers, scoped.For(modelName), modelName, source);
        }
        else if (source is null)
        {
            providers = [.. providers, provider];
        }
        else if (
            (provider as BindingSourceValueProvider ?? provider as IBindingSourceValueProvider)?.Filter(source) is { } filtered
        )
        {
            Add(ref providers, filtered, modelName, null);
        }
    }
}
