using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Options;

namespace MvcQueryBinding.Setup;

/// <summary>
/// Perf: MVC comes precompiled and this library does not, so the first request would wait for the JIT. A spare core binds one
/// query while the app starts, once in a process and with services of its own, so that none of the app's code runs.
/// </summary>
internal sealed class WarmUp(IOptions<QueryBindingOptions> options) : IStartupFilter
{
    private static int _started;

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next)
    {
        if (options.Value.Enabled && Environment.ProcessorCount > 1 && Interlocked.Exchange(ref _started, 1) == 0)
        {
            _ = Task.Run(() => QueryBinder.Create().BindAsync<Typical>("term=a&page=1&active=true&day=Monday&ids=1&ids=2"));
        }

        return next;
    }

    private sealed record Typical(string? Term, int Page, bool? Active, DayOfWeek? Day)
    {
        public List<int>? Ids { get; set; }
    }
}
