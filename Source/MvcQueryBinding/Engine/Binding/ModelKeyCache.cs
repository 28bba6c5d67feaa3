using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Binding;

/// <summary>What all of an app's <see cref="ModelKey"/>s in one format share.</summary>
internal sealed class ModelKeyCache(KeyFormat format)
{
    private const int MaxCachedKeys = 16_384;

    private int _cacheEntriesLeft = MaxCachedKeys;

    public KeyFormat Format => format;

    public bool TryReserveCacheEntry() => _cacheEntriesLeft > 0 && Interlocked.Decrement(ref _cacheEntriesLeft) >= 0;
}
