using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Providers;

/// <summary>Opens a request's sources, and follows their keys when the options or the log level ask for it.</summary>
internal sealed class SourceReader(Settings settings, ILoggerFactory loggers)
{
    private readonly ILogger _logger = loggers.CreateLogger(nameof(MvcQueryBinding));

    public Settings Settings => settings;

    public PairSource NewSource(ActionContext action, Origin origin, CultureInfo culture, int capacity, bool keepsOrder)
    {
        var source = new PairSource(origin, culture, capacity) { KeepsOrder = keepsOrder, ReadsMarkers = settings.FieldMarkers };
        var isLogged = _logger.IsEnabled(LogLevel.Debug);
        if (isLogged || settings.RejectsUnknownKeys)
        {
            source.Trail = new KeyTrail(isLogged);
            TrackedSources.Of(action.HttpContext, isLogged ? _logger : null).Add(source);
        }

        return source;
    }
}
