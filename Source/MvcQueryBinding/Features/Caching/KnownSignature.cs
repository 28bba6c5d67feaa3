namespace MvcQueryBinding.Caching;

/// <summary>The current signature of one endpoint, or of some paths. Concurrent requests update it without a lock.</summary>
internal sealed class KnownSignature(QuerySignature first)
{
    private QuerySignature _current = first;

    public QuerySignature Current => Volatile.Read(ref _current);

    /// <summary>Whether the endpoint's parameters have a cookie or a claim.</summary>
    public bool IsDeclaredPersonal { get; init; }

    public PersonalEntries PersonalEntries => LazyInitializer.EnsureInitialized(ref field);

    public QuerySignature Update(Func<QuerySignature, QuerySignature> change)
    {
        while (true)
        {
            var before = Current;
            var after = change(before);
            if (ReferenceEquals(Interlocked.CompareExchange(ref _current, after, before), before))
            {
                return after;
            }
        }
    }
}
