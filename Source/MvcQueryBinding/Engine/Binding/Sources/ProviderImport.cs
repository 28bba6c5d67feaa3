using System.Collections.Frozen;
using System.Globalization;
using Microsoft.AspNetCore.Mvc.RazorPages;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Copies what another value provider has for a model into pairs, by asking for the keys that the plan names. From
/// there on, no binder needs to know that there are other providers. <see cref="PairFinder"/> calls it.
/// </summary>
/// <param name="operation">The binding in progress.</param>
/// <param name="provider">The provider to ask.</param>
/// <param name="prefixLength">How much of each key is the model's own, and so counts as read.</param>
internal struct ProviderImport(BindingOperation operation, IValueProvider provider, int prefixLength)
{
    // A dictionary's row has two keys, one for each half.
    private const long MaxKeysPerElement = 2;

    private static readonly FrozenSet<string> RoutingKeys = new[] { "controller", "action", "area", "page" }.ToFrozenSet(
        StringComparer.OrdinalIgnoreCase
    );

    private KeyCursor[] _cursors = [];
    private int _count;
    private PairSource? _source;
    private int _keysLeft = operation.Settings.MaxValues;

    public static KeyNode Read(BindingOperation operation, IValueProvider provider, Plan plan, string key, int depth)
    {
        var import = new ProviderImport(operation, provider, key.Length);
        import.Import(plan, key, depth);
        return new KeyNode(import._cursors).Slice(0, import._count);
    }

    private void Import(Plan plan, string key, int depth)
    {
        var values = key.Length == 0 ? default : provider.GetValue(key);
        if (plan.IsForeign || depth > operation.Settings.MaxDepth)
        {
            if (values.Length > 0 || provider.ContainsPrefix(key))
            {
                AddPlaceholder(key, values.Culture);
            }

            return;
        }

        var countBefore = _count;
        foreach (var value in values.Values)
        {
            var pair = new Pair(GetSource(values.Culture), key, value ?? "") { IsNull = value is null };
            if (IsMeantFor(plan, pair) && !IsMisfitFromRouting(plan, pair, key))
            {
                Add(pair);
            }
        }

        var mayHaveChildren = plan.IsComposite && (key.Length == 0 || provider.ContainsPrefix(key));
        if (!mayHaveChildren)
        {
            return;
        }

        ImportChildren(plan, key, depth);

        // MVC makes a collection whose key a provider has, even if it finds no element there.
        if (plan.IsCollection && key.Length > 0 && _count == countBefore)
        {
            AddPlaceholder(key, culture: null);
        }
    }

    private void ImportChildren(Plan plan, string key, int depth)
    {
        // A provider may claim to have every key. One element past the limit is enough to report it.
        var childrenLeft = plan.IsCollection ? MaxKeysPerElement * (operation.Settings.MaxCollectionSize + 1L) : long.MaxValue;
        foreach (var (childKey, childPlan) in KeysUnder(plan, key))
        {
            if (childrenLeft == 0 || _keysLeft <= 0)
            {
                break;
            }

            childrenLeft--;
            _keysLeft--;
            Import(childPlan, childKey, depth + 1);
        }
    }

    /// <summary>
    /// The keys to ask the provider for. A collection's rows are looked for in all providers, since another one may have
    /// the list of indexes, or the rows before those that this one has.
    /// </summary>
    private readonly IEnumerable<(string Key, Plan Plan)> KeysUnder(Plan plan, string key)
    {
        var own = plan.KeysIn(provider, key);
        if (!plan.IsCollection || operation.Providers.Length < 2 || provider is RouteValueProvider)
        {
            return own;
        }

        return own.Concat(plan.KeysIn(new AllProviders(operation.Providers), key))
            .DistinctBy(inner => CanonicalIndex.Canonical(inner.Key), StringComparer.OrdinalIgnoreCase);
    }

    private static bool IsMeantFor(Plan plan, Pair pair)
    {
        if (!plan.IsObject || JsonText.StartsObject(pair.Value))
        {
            return true;
        }

        return plan.TakesValue(pair) && !IsRoutingValue(pair);
    }

    // A route has values called "action" and "page" whatever members the model has.
    private static bool IsRoutingValue(Pair pair) => pair.Origin == Origin.Route && RoutingKeys.Contains(pair.SentKey);

    /// <summary>A member called Page on a Razor Page would get the page's path. If it cannot take that, the query's value counts.</summary>
    private readonly bool IsMisfitFromRouting(Plan plan, Pair pair, string key)
    {
        if (pair.Origin != Origin.Route || operation.ActionIfAny?.ActionDescriptor is not { } action)
        {
            return false;
        }

        var selectsAction = RoutingKeys.Contains(key) && action.RouteValues.TryGetValue(key, out var value) && value is not null;
        var selectsHandler = action is PageActionDescriptor && Segment.SameName(key, "handler");
        return (selectsAction || selectsHandler) && plan.ElementOrSelf.Parser?.Accepts(pair.Value, pair) == false;
    }

    private void AddPlaceholder(string key, CultureInfo? culture) =>
        Add(new Pair(GetSource(culture), key, value: "", PairKind.Placeholder));

    private void Add(Pair pair)
    {
        if (_count == _cursors.Length)
        {
            Array.Resize(ref _cursors, Math.Max(_count * 2, 1));
        }

        _cursors[_count++] = new KeyCursor(pair, prefixLength);
        if (operation.Settings.RejectsUnknownKeys && pair.Origin == Origin.App && operation.HttpIfAny is { } http)
        {
            TrackedSources.Of(http).AddServed(pair);
        }
    }

    /// <summary>A source has one culture, so the last one serves until the provider gives a value in another.</summary>
    private PairSource GetSource(CultureInfo? culture)
    {
        if (_source is not null && (culture is null || _source.Culture == culture))
        {
            return _source;
        }

        var origin = provider is RouteValueProvider ? Origin.Route : Origin.App;
        _source = new PairSource(origin, culture ?? CultureInfo.InvariantCulture) { CopiedFrom = provider };
        return _source;
    }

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
