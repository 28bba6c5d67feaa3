using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.ValueProviders;

/// <summary>
/// Serves a source's pairs under MVC's canonical keys, so that the app's own binders read <c>lines[0][sku]</c> as
/// <c>lines[0].sku</c>. Our binders go straight to <see cref="Source"/>, and then no index is built.
/// </summary>
/// <param name="bindingSource">Null if the pairs count for every source.</param>
/// <param name="source">Null if it is read on first use.</param>
internal class PairValueProvider(BindingSource? bindingSource, PairSource? source)
    : IBindingSourceValueProvider,
        IEnumerableValueProvider
{
    private PairSource? _source = source;
    private CanonicalIndex? _index;

    public PairSource Source => _source ??= Load();

    public PairSource? SourceIfRead => _source;

    /// <summary>Whether the pairs come from a form, and so include its files.</summary>
    public bool IsForm => ReferenceEquals(bindingSource, BindingSource.Form);

    /// <summary>A list of providers that holds only this one. It is kept, so that each parameter need not allocate it.</summary>
    public IValueProvider[] AsList => field ??= [this];

    /// <summary>What stock MVC would have in this provider's place.</summary>
    public IValueProvider[] Stock => field ??= AsStock();

    /// <summary>How many levels of a JSON object in a value are served as keys too.</summary>
    public int JsonDepth { get; init; }

    private CanonicalIndex Index => _index ??= new CanonicalIndex(Source, JsonDepth);

    public IValueProvider? Filter(BindingSource wanted)
    {
        var isWanted = bindingSource is null || ReferenceEquals(wanted, bindingSource) || wanted.CanAcceptDataFrom(bindingSource);
        return isWanted ? this : null;
    }

    public bool ContainsPrefix(string prefix)
    {
        if (_index is not null || prefix.AsSpan().ContainsAny('.', '['))
        {
            return Index.ContainsPrefix(prefix);
        }

        // Perf: MVC asks this for every parameter's name, so a plain name is answered without building the index.
        foreach (var pair in Source.Pairs)
        {
            if (StartsWithName(pair.Key, prefix))
            {
                return true;
            }
        }

        return false;
    }

    public ValueProviderResult GetValue(string key) => Index.GetValue(key);

    public IDictionary<string, string> GetKeysFromPrefix(string prefix) => Index.GetKeysFromPrefix(prefix);

    /// <summary>A provider of this one's pairs in <paramref name="node"/>, as if they had been sent under <paramref name="prefix"/>.</summary>
    public PairValueProvider Rebased(KeyNode node, string prefix, int jsonDepth)
    {
        var rebased = new PairSource(Source.Origin, Source.Culture) { KeepsOrder = Source.KeepsOrder, CountsWith = Source };
        foreach (var cursor in node.Cursors)
        {
            var pair = cursor.Pair;
            if (!pair.IsMarker && pair.Kind != PairKind.JsonNull && pair.Source == Source)
            {
                rebased.Add(pair.Rekeyed(rebased, string.Concat(prefix, cursor.Rest)));
            }
        }

        return new(bindingSource, rebased) { JsonDepth = jsonDepth };
    }

    /// <summary>Makes the providers that <see cref="Stock"/> keeps.</summary>
    public virtual IValueProvider[] AsStock()
    {
        // Stock MVC reads brackets in a form, as this provider does, but takes a query's keys as they stand.
        if (Source.Origin != Origin.Query)
        {
            return AsList;
        }

        var values = Source
            .Pairs.ToArray()
            .GroupBy(pair => pair.SentKey, pair => pair.Value, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(group => group.Key, group => new StringValues([.. group]), StringComparer.OrdinalIgnoreCase);
        return [new QueryStringValueProvider(BindingSource.Query, new QueryCollection(values), Source.Culture)];
    }

    /// <summary>Reads the source on first use, for a provider that was given none.</summary>
    protected virtual PairSource Load() => throw new InvalidOperationException("This provider was made without a source.");

    private static bool StartsWithName(ReadOnlySpan<char> key, string name)
    {
        if (name.Length == 0)
        {
            return true;
        }

        return Segment.EndsAt(key, name.Length) && Segment.SameName(key[..name.Length], name);
    }
}
