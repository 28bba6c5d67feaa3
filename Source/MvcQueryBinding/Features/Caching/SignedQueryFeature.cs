using System.Collections;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Factories;

namespace MvcQueryBinding.Caching;

/// <summary>
/// Wraps the request's query so that its indexer returns a digest for the keys that <see cref="ResponseCacheRequest"/> makes up.
/// Those keys do not appear when the query is enumerated.
/// </summary>
internal sealed class SignedQueryFeature(IQueryFeature inner, Func<string, string?> sign) : IQueryFeatureWrapper
{
    public IQueryFeature Inner => inner;

    public IQueryCollection Query
    {
        get => new Signed(inner.Query, sign);
        set => inner.Query = value is Signed signed ? signed.Plain : value;
    }

    private sealed class Signed(IQueryCollection plain, Func<string, string?> sign) : IQueryCollection
    {
        public IQueryCollection Plain => plain;

        public int Count => plain.Count;

        public ICollection<string> Keys => plain.Keys;

        public StringValues this[string key] => sign(key) is { } signature ? new(signature) : plain[key];

        public bool ContainsKey(string key) => plain.ContainsKey(key);

        public bool TryGetValue(string key, out StringValues value) => plain.TryGetValue(key, out value);

        public IEnumerator<KeyValuePair<string, StringValues>> GetEnumerator() => plain.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
