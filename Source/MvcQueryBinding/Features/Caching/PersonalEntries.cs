using System.Collections.Concurrent;
using Microsoft.AspNetCore.OutputCaching;

namespace MvcQueryBinding.Caching;

/// <summary>
/// Knows whether the output cache has stored a response of one endpoint or path that depends on a cookie or a claim. That can only
/// happen to a response without a body, when a later policy turns <see cref="OutputCacheContext.AllowCacheStorage"/> back on.
/// </summary>
internal sealed class PersonalEntries
{
    /// <summary>The personal responses that are being finished, on which the app's policies have the last word.</summary>
    private readonly ConcurrentDictionary<OutputCacheContext, bool> _undecided = new(concurrencyLevel: 1, capacity: 0);

    private volatile bool _hasStoredOne;

    public bool MayExist => _undecided.Any(entry => entry.Key.AllowCacheStorage) || _hasStoredOne;

    public void Watch(OutputCacheContext context)
    {
        _undecided[context] = true;
        context.HttpContext.Response.OnCompleted(() =>
        {
            if (context.AllowCacheStorage)
            {
                _hasStoredOne = true;
            }

            _undecided.TryRemove(context, out _);
            return Task.CompletedTask;
        });
    }
}
