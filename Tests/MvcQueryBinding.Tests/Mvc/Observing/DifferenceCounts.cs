using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace MvcQueryBinding.Tests.Observing;

/// <summary>Listens to one app's counter, as a metrics exporter would.</summary>
public sealed class DifferenceCounts : IDisposable
{
    private readonly MeterListener _listener = new();

    public DifferenceCounts(TestApp app)
        : this(app.Services) { }

    public DifferenceCounts(IServiceProvider services, string counter = "mvcquerybinding.differences")
    {
        var factory = services.GetRequiredService<IMeterFactory>();
        _listener.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Name == counter && instrument.Meter.Scope == factory)
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        _listener.SetMeasurementEventCallback<long>((_, _, tags, _) => Measurements.Enqueue(tags.ToArray().ToDictionary()));
        _listener.Start();
    }

    /// <summary>The tags of each count.</summary>
    public ConcurrentQueue<Dictionary<string, object>> Measurements { get; } = new();

    public string Kinds => string.Join(' ', Measurements.Select(tags => tags["mvcquerybinding.difference"]).Order());

    public void Dispose() => _listener.Dispose();
}
