using System.Runtime.InteropServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;

namespace MvcQueryBinding.Factories;

/// <summary>Tells the factories, binders and caches which actions the app has asked to bind as in stock MVC.</summary>
internal static class StockActions
{
    public static bool Includes(ActionContext? action) => Includes(action?.ActionDescriptor);

    /// <summary>Whether the action, or its controller or page, has <see cref="StockBindingAttribute"/>.</summary>
    public static bool Includes(ActionDescriptor? action)
    {
        foreach (var item in AsSpan(action?.EndpointMetadata))
        {
            if (item is StockBindingAttribute)
            {
                return true;
            }
        }

        return false;
    }

    // Perf: this runs for every request, and enumerating an IList would allocate.
    private static ReadOnlySpan<object> AsSpan(IList<object>? metadata) =>
        metadata switch
        {
            List<object> list => CollectionsMarshal.AsSpan(list),
            object[] array => new ReadOnlySpan<object>(array),
            _ => new ReadOnlySpan<object>(metadata?.ToArray()),
        };
}
