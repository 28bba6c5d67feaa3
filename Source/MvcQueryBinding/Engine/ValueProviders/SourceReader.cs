using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.ValueProviders;

/// <summary>Reads a request's sources within the limits, and follows their keys when the options or the log level ask for it.</summary>
internal sealed class SourceReader(Settings settings, ILoggerFactory loggers)
{
    /// <summary>Razor lists here the inputs that browsers always send in the invariant culture, such as numbers.</summary>
    public const string InvariantField = "__Invariant";

    public Settings Settings => settings;

    public ILogger Logger { get; } = loggers.CreateLogger(nameof(MvcQueryBinding));

    /// <summary>Told of each request whose query is about to be bound, even if it has none.</summary>
    public Action<HttpContext>? BeforeBinding { get; set; }

    public bool FollowsKeys => settings.RejectsUnknownKeys || Logger.IsEnabled(LogLevel.Debug);

    /// <summary>A query that is over a limit has no pairs.</summary>
    /// <param name="raw">The query as it was sent.</param>
    /// <param name="replaced">A decoded query to read in its place.</param>
    /// <param name="countsWith">The request's form, if it has been read.</param>
    /// <param name="refusal">The limit that it is over.</param>
    public PairSource ReadQuery(string raw, IQueryCollection? replaced, PairSource? countsWith, out Message? refusal)
    {
        var count = replaced?.Sum(entry => entry.Value.Count) ?? QueryParser.CountPairs(raw);
        var source = new PairSource(Origin.Query, CultureInfo.InvariantCulture, count > settings.MaxParameters ? 0 : count)
        {
            KeepsOrder = replaced is null,
            ReadsMarkers = settings.FieldMarkers,
            CountsWith = countsWith,
        };
        refusal = count > settings.MaxParameters ? Messages.TooManyParameters.With(settings.MaxParameters) : Count(source, count);
        if (refusal is null && replaced is null)
        {
            QueryParser.Parse(raw, source);
        }
        else if (refusal is null)
        {
            source.AddGrouped(replaced!);
        }

        return source;
    }

    public PairSource ReadForm(IFormCollection form, CultureInfo culture, out Message? refusal)
    {
        var source = new PairSource(Origin.Form, culture, form.Count * 2) { ReadsMarkers = settings.FieldMarkers };
        source.AddGrouped(
            form,
            form[InvariantField] is { Count: > 0 } keys ? keys.ToHashSet(StringComparer.OrdinalIgnoreCase) : null
        );
        for (var i = 0; i < form.Files.Count; i++)
        {
            // A browser sends an empty part for a file input that was left alone.
            if (form.Files[i] is var file && (file.Length > 0 || !string.IsNullOrEmpty(file.FileName)))
            {
                source.Add(new FilePair(source, file.Name, file));
            }
        }

        refusal = Count(source, source.Pairs.Length);
        return refusal is null ? source : new(Origin.Form, culture);
    }

    public void Follow(PairSource source, HttpContext http)
    {
        var isLogged = Logger.IsEnabled(LogLevel.Debug);
        source.Usage = new KeyUsage(isLogged);
        TrackedSources.Of(http, isLogged ? Logger : null).Add(source);
    }

    private Message? Count(PairSource source, int values) =>
        source.CountValues(values) > settings.MaxValues ? Messages.TooManyValues.With(settings.MaxValues) : null;
}
