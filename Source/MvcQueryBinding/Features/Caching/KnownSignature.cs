namespace MvcQueryBinding.Caching;

/// <summary>The current signature of one endpoint, or of some paths. Concurrent requests update it without a lock.</summary>
internal sealed class KnownSignature(QuerySignature first)
{
    private QuerySignature _current = first;

    public QuerySignature Current => Volatile.Read(ref _current);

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
