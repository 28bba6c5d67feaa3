using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Copies what another value provider has for a model into pairs, by asking for the keys that the plan names. From
/// there on, no binder needs to know that there are other providers.
/// </summary>
internal struct ProviderImport(RequestReader reader, IValueProvider provider, int offset)
{
    private List<KeyCursor>? _cursors;
    private PairSource? _source;
    private int _keysLeft = reader.Settings.MaxValues;

    public static KeyNode Read(RequestReader reader, IValueProvider provider, Plan plan, string key, int depth)
    {
        var import = new ProviderImport(reader, provider, key.Length);
        import.Add(plan, key, depth);
        return import._cursors is { } cursors ? new([.. cursors]) : default;
    }

    private void Add(Plan plan, string key, int depth)
    {
        var values = key.Length == 0 ? default : provider.GetValue(key);
        if (plan.IsForeign || depth > reader.Settings.MaxDepth)
        {
            if (values.Length > 0 || provider.ContainsPrefix(key))
            {
                Add(new Pair(Source(values.Culture), key, "", PairKind.Placeholder));
            }

            return;
        }

        var countBefore = _cursors?.Count;
        foreach (var value in values.Values)
        {
            var pair = new Pair(Source(values.Culture), key, value ?? "") { IsNull = value is null };
            if (IsMeantFor(plan, pair))
            {
                Add(pair);
            }
        }

        if (plan.IsComposite && (key.Length == 0 || provider.ContainsPrefix(key)))
        {
            // A provider may claim to have every key. One element past the limit is enough to report it.
            var room = plan.IsCollection ? (2L * reader.Settings.MaxCollectionSize) + 2 : long.MaxValue;
            foreach (var (inner, innerPlan) in KeysUnder(plan, key))
            {
                if (room-- == 0 || _keysLeft-- <= 0)
                {
                    break;
                }

                Add(innerPlan, inner, depth + 1);
            }

            // MVC makes a collection whose key a provider has, even if it finds no element there.
            if (plan.IsCollection && key.Length > 0 && _cursors?.Count == countBefore)
            {
                Add(new Pair(Source(null), key, "", PairKind.Placeholder));
            }
        }
    }

    /// <summary>Another provider may name the rows, or have those before the ones that this provider adds to.</summary>
    private readonly IEnumerable<(string Key, Plan Plan)> KeysUnder(Plan plan, string key)
    {
        var own = plan.KeysIn(provider, key);
        if (!plan.IsCollection || reader.Providers.Length < 2 || provider is RouteValueProvider)
        {
            return own;
        }

        return own.Concat(plan.KeysIn(new AllProviders(reader.Providers), key))
            .DistinctBy(inner => CanonicalIndex.Canonical(inner.Key), StringComparer.OrdinalIgnoreCase);
    }

    // A route has values called "action" and "page" whatever members the model has.
    private static bool IsMeantFor(Plan plan, Pair pair) =>
        !plan.IsObject
        || JsonText.StartsObject(pair.Value)
        || (
            plan.TakesValue(pair)
            && !(pair.Origin == Origin.Route && pair.SentKey.ToUpperInvariant() is "CONTROLLER" or "ACTION" or "AREA" or "PAGE")
        );

    private void Add(Pair pair)
    {
        (_cursors ??= new(1)).Add(new(pair, offset));
        if (reader.Settings.RejectsUnknownKeys && pair.Origin == Origin.App && reader.HttpIfAny is { } http)
        {
            TrackedSources.Of(http).AddServed(pair);
        }
    }

    private PairSource Source(CultureInfo? culture) =>
        _source is { } known && (culture is null || known.Culture == culture)
            ? known
            : _source = new(provider is RouteValueProvider ? Origin.Route : Origin.App, culture ?? CultureInfo.InvariantCulture)
            {
                CopiedFrom = provider,
            };

    /// <summary>Gives a dictionary's keys in brackets, which is how MVC asks a provider for them.</summary>
    private sealed class AllProviders(IValueProvider[] providers) : CompositeValueProvider(providers)
    {
        public override IDictionary<string, string> GetKeysFromPrefix(string prefix) =>
            base.GetKeysFromPrefix(prefix)
                .ToDictionary(
                    entry => entry.Key,
                    entry => ModelNames.CreateIndexModelName(AsSent(prefix, entry.Value), entry.Key)
                );

        private static string AsSent(string prefix, string key) =>
            key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) ? key[..prefix.Length] : prefix;
    }
}
