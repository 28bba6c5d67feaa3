namespace MvcQueryBinding.Caching;

/// <summary>
/// The signatures for a cache that asks before routing has found the endpoint. Paths come from requests, so they share a
/// fixed number of buckets. Two paths in one bucket vary by the keys of both, which can cost a hit but never gives a wrong one.
/// </summary>
internal sealed class PathSignatures(QuerySignature first)
{
    private const int BucketCount = 16_384;

    private readonly KnownSignature?[] _buckets = new KnownSignature?[BucketCount];

    public KnownSignature For(string path)
    {
        var hash = (uint)StringComparer.OrdinalIgnoreCase.GetHashCode(path);
        return LazyInitializer.EnsureInitialized(ref _buckets[hash % BucketCount], () => new KnownSignature(first));
    }
}
