using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.ValueProviders;

/// <summary>
/// The sources of one request that have a <see cref="KeyUsage"/>, which the unknown-key check and the debug log read. There can
/// be several for one query, because <c>TryUpdateModelAsync</c> and manual binding read it again; a key counts as used if any
/// of them used it.
/// </summary>
internal sealed partial class TrackedSources
{
    private readonly List<PairSource> _sources = [];
    private readonly HashSet<string> _servedNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _servedValues = [];
    private ILogger? _logger;

    public IReadOnlyList<PairSource> Sources => _sources;

    /// <summary>The request's instance, made on first use. With a logger, it writes its log when the response starts.</summary>
    public static TrackedSources Of(HttpContext http, ILogger? logger = null)
    {
        var tracked = http.Features.Get<TrackedSources>();
        if (tracked is null)
        {
            tracked = new TrackedSources();
            http.Features.Set(tracked);
        }

        // Only when the response starts is it certain that nothing will bind a key any more.
        if (logger is not null && tracked._logger is null && !http.Response.HasStarted)
        {
            tracked._logger = logger;
            http.Response.OnStarting(() =>
            {
                tracked.Log();
                return Task.CompletedTask;
            });
        }

        return tracked;
    }

    public void Add(PairSource source) => _sources.Add(source);

    /// <summary>Notes a value from one of the app's own providers. It may have come from the query, under any key.</summary>
    public void AddServed(Pair pair)
    {
        _servedNames.Add(LettersOf(pair.SentKey));
        _servedValues.Add(pair.Value);
    }

    /// <summary>One pair for each key that nothing used.</summary>
    public IEnumerable<Pair> Unused()
    {
        var unused = _sources.SelectMany(source => source.Usage!.Unused(source)).ToArray();
        if (unused.Length == 0)
        {
            return [];
        }

        // The set starts with the keys that some source used. Adding to it then also keeps an unused key from being listed twice.
        var settledKeys = _sources.SelectMany(source => source.Usage!.All(source)).Except(unused).Select(IdentityOf).ToHashSet();
        return unused.Where(pair => !WasServed(pair) && settledKeys.Add(IdentityOf(pair)));
    }

    /// <summary>Writes the rewritten and the ignored keys to the debug log, once.</summary>
    public void Log()
    {
        var logger = _logger;
        if (logger is null || !logger.IsEnabled(LogLevel.Debug))
        {
            return;
        }

        _logger = null;
        var rewritten = _sources.SelectMany(source => source.Usage!.Rewritten ?? []);
        foreach (var (sentKey, modelKey) in rewritten.Select(entry => (entry.Pair.SentKey, entry.ModelKey)).Distinct())
        {
            var loggedSentKey = ClientText.ForLog(sentKey);
            var loggedModelKey = ClientText.ForLog(modelKey);
            KeyRewritten(logger, loggedSentKey, loggedModelKey);
        }

        foreach (var key in Unused().Select(pair => ClientText.ForLog(pair.SentKey)))
        {
            KeyIgnored(logger, key);
        }
    }

    /// <summary>Whether one of the app's own providers seems to have passed this pair on to a binder.</summary>
    private bool WasServed(Pair pair)
    {
        if (_servedNames.Count == 0)
        {
            return false;
        }

        // Such a provider may have renamed the key, or changed or split the value, but hardly both.
        if (_servedNames.Contains(LettersOf(pair.SentKey)))
        {
            return true;
        }

        return pair.Value.Length > 0 && _servedValues.Contains(pair.Value);
    }

    private static string LettersOf(string key) => string.Concat(key.Where(char.IsLetter));

    private static (Origin Origin, string Key) IdentityOf(Pair pair) => (pair.Source.Origin, pair.SentKey);

    [LoggerMessage(1, LogLevel.Debug, "The key '{Key}' was read as '{ModelKey}'.")]
    private static partial void KeyRewritten(ILogger logger, string key, string modelKey);

    [LoggerMessage(2, LogLevel.Debug, "The key '{Key}' was ignored: it addresses no bindable member.")]
    private static partial void KeyIgnored(ILogger logger, string key);
}
