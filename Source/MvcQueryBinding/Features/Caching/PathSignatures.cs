namespace MvcQueryBinding.Caching;

/// <summary>
/// The signatures for a cache that asks before routing has found the endpoint. Paths come from requests, so they share a
/// fixed number of places. Two that meet in one vary by the keys of both, which can cost a hit but never gives a wrong one.
/// </summary>
internal sealed class PathSignatures(QuerySignature first)
{
    private readonly KnownSignature?[] _places = new KnownSignature?[16_384];

    public KnownSignature For(string path)
    {
        var hash = (uint)StringComparer.OrdinalIgnoreCase.GetHashCode(path);
        return LazyInitializer.EnsureInitialized(ref _places[hash % _places.Length], () => new(first));
    }
}
