using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace MvcQueryBinding.Setup;

/// <summary>
/// Binds one query in the background as soon as the app has started, once in a process and with services of its own, so that
/// none of the app's code runs. Doing so any earlier slows the start itself.
/// </summary>
// Perf: MVC comes precompiled and this library does not. Without this the first request takes over a third longer.
internal sealed class WarmUp(IOptions<QueryBindingOptions> options, IHostApplicationLifetime? lifetime = null) : IStartupFilter
{
    private static int _started;

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next)
    {
        if (
            options.Value.Anywhere(scoped => scoped.Enabled)
            && Environment.ProcessorCount > 1
            && Interlocked.Exchange(ref _started, 1) == 0
        )
        {
            lifetime?.ApplicationStarted.Register(() => Task.Run(BindAsync));
        }

        return next;
    }

    private static Task<QueryBindingResult<Typical>> BindAsync() =>
        QueryBinder.Create().BindAsync<Typical>("term=a&page=1&active=true&day=Monday&ids=1&ids=2");

    private sealed record Typical(string? Term, int Page, bool? Active, DayOfWeek? Day)
    {
        public List<int>? Ids { get; set; }
    }
}
