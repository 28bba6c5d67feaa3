using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Providers;

/// <summary>
/// The providers behind one <see cref="IValueProvider"/>, in order of precedence. Ours are read as pairs. All others
/// (route values, the app's own, a mock) are opaque and can only be asked for one key at a time.
/// </summary>
internal readonly struct ProviderLayers
{
    private readonly PairValueProvider? _only;
    private readonly IValueProvider[]? _all;

    public ProviderLayers(IValueProvider provider, string modelName)
    {
        Provider = provider;
        if (provider is CompositeValueProvider { Count: <= 1 } few && few.GetType() == typeof(CompositeValueProvider))
        {
            if (few.Count == 0)
            {
                return;
            }

            provider = few[0];
        }

        if (provider is PairValueProvider only)
        {
            _only = only;
            return;
        }

        _all = [.. Flatten(provider, modelName)];
        if (_all.Any(layer => layer is PairValueProvider { IsForm: true }))
        {
            _all = Array.FindAll(_all, layer => layer is not FormFileValueProvider);
        }
    }

    public IValueProvider Provider { get; }

    /// <summary>Whether precedence between providers can matter at all.</summary>
    public bool IsLayered => _all is not null;

    /// <summary>Whether our factory certainly made the providers, which it does not for a stock action.</summary>
    public bool IsOursAlone => _only is not null;

    public IValueProvider[] All => _all ?? (_only is null ? [] : [_only]);

    public IEnumerable<IValueProvider> Opaque => All.Where(layer => layer is not PairValueProvider);

    public IEnumerable<PairSource> Sources => All.OfType<PairValueProvider>().Select(layer => layer.Source);

    public bool HasForm => _only?.IsForm ?? _all?.Any(layer => layer is PairValueProvider { IsForm: true }) ?? false;

    /// <summary>The pairs of all our layers at any of <paramref name="paths"/>.</summary>
    public KeyNode At(string[][] paths)
    {
        var node = _only is null ? default : KeyNode.At(_only.Source, paths);
        foreach (var layer in _all ?? [])
        {
            node = layer is PairValueProvider ours ? node.Concat(KeyNode.At(ours.Source, paths)) : node;
        }

        return node;
    }

    public bool OpaqueContains(string? prefix) =>
        prefix is not null && _all is not null && Opaque.Any(layer => layer.ContainsPrefix(prefix));

    private static IEnumerable<IValueProvider> Flatten(IValueProvider provider, string modelName) =>
        provider switch
        {
            ScopedValueProvider scoped => Flatten(scoped.For(modelName), modelName),
            CompositeValueProvider composite when composite.GetType() == typeof(CompositeValueProvider) => composite.SelectMany(
                inner => Flatten(inner, modelName)
            ),
            _ => [provider],
        };
}
