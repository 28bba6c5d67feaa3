using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.ValueProviders;

/// <summary>
/// Reads a request's query or form into pairs, within the limits. The value providers call it. It also starts the record of
/// what becomes of each key, when the options or the log level ask for one.
/// </summary>
internal sealed class SourceReader(Settings settings, ILoggerFactory loggers)
{
    /// <summary>Razor lists here the inputs that browsers always send in the invariant culture, such as numbers.</summary>
    public const string InvariantField = "__Invariant";

    public Settings Settings => settings;

    public ILogger Logger { get; } = loggers.CreateLogger(nameof(MvcQueryBinding));

    /// <summary>Whether anyone wants to know what becomes of each key, so that <see cref="Track"/> has to be called.</summary>
    public bool TracksKeys => settings.RejectsUnknownKeys || Logger.IsEnabled(LogLevel.Debug);

    /// <summary>Reads a query. One that is over a limit gives a source without pairs.</summary>
    /// <param name="raw">The query as it was sent.</param>
    /// <param name="replaced">A decoded query to read in its place.</param>
    /// <param name="countsWith">The request's form, if it has been read.</param>
    /// <param name="error">The limit that it is over.</param>
    public PairSource ReadQuery(string raw, IQueryCollection? replaced, PairSource? countsWith, out Message? error)
    {
        var count = replaced?.Sum(entry => entry.Value.Count) ?? QueryParser.CountPairs(raw);
        var hasTooManyPairs = count > settings.MaxParameters;
        var isLocal = settings.ReadsQueryInRequestCulture;
        var culture = isLocal ? CultureInfo.CurrentCulture : CultureInfo.InvariantCulture;
        var source = new PairSource(Origin.Query, culture, capacity: hasTooManyPairs ? 0 : count)
        {
            ValueOrigin = isLocal ? Origin.Form : Origin.Query,
            KeepsOrder = replaced is null,
            ReadsMarkers = settings.FieldMarkers,
            CountsWith = countsWith,
        };
        if (hasTooManyPairs)
        {
            error = Messages.TooManyParameters.With(settings.MaxParameters);
            return source;
        }

        error = CountTowardsMaxValues(source, count);
        if (error is not null)
        {
            return source;
        }

        if (replaced is null)
        {
            QueryParser.Parse(raw, source);
        }
        else
        {
            source.AddGrouped(replaced);
        }

        if (isLocal)
        {
            MarkInvariantPairs(source);
        }

        return source;
    }

    /// <summary>Reads a form's fields and files. One that is over a limit gives a source without pairs.</summary>
    public PairSource ReadForm(IFormCollection form, CultureInfo culture, out Message? error)
    {
        var source = new PairSource(Origin.Form, culture, capacity: form.Count * 2) { ReadsMarkers = settings.FieldMarkers };
        source.AddGrouped(form, GetInvariantKeys(form));
        for (var i = 0; i < form.Files.Count; i++)
        {
            // A browser sends an empty part for a file input that was left alone.
            var file = form.Files[i];
            if (file.Length > 0 || !string.IsNullOrEmpty(file.FileName))
            {
                source.Add(new FilePair(source, file.Name, file));
            }
        }

        error = CountTowardsMaxValues(source, source.Pairs.Length);
        return error is null ? source : new PairSource(Origin.Form, culture);
    }

    /// <summary>Starts to record what becomes of the source's keys, for the unknown-key check and the debug log.</summary>
    public void Track(PairSource source, HttpContext http)
    {
        var isLogged = Logger.IsEnabled(LogLevel.Debug);
        source.Usage = new KeyUsage(isLogged);
        TrackedSources.Of(http, isLogged ? Logger : null).Add(source);
    }

    /// <summary>The pairs that list a query's invariant keys.</summary>
    public static KeyCursor[] FindInvariantFields(PairSource query)
    {
        string[] path = [InvariantField];
        return KeyNode.At(query, [path]).Cursors.ToArray();
    }

    private static void MarkInvariantPairs(PairSource query)
    {
        var keys = FindInvariantFields(query).Select(cursor => cursor.Pair.Value).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var pair in query.Pairs)
        {
            pair.IsInvariant = keys.Contains(pair.SentKey);
        }
    }

    private static HashSet<string?>? GetInvariantKeys(IFormCollection form)
    {
        var keys = form[InvariantField];
        return keys.Count > 0 ? keys.ToHashSet(StringComparer.OrdinalIgnoreCase) : null;
    }

    /// <summary>Adds to the request's count of values, and returns an error if that is now over the limit.</summary>
    private Message? CountTowardsMaxValues(PairSource source, int count)
    {
        var total = source.CountValues(count);
        return total > settings.MaxValues ? Messages.TooManyValues.With(settings.MaxValues) : null;
    }
}
