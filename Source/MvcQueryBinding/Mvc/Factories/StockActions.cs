using System.Runtime.InteropServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;

namespace MvcQueryBinding.Factories;

internal static class StockActions
{
    public static bool Includes(ActionContext? action) => Includes(action?.ActionDescriptor);

    /// <summary>Whether the action, or its controller or page, has <see cref="StockBindingAttribute"/>.</summary>
    public static bool Includes(ActionDescriptor? action)
    {
        var metadata = action?.EndpointMetadata;
        foreach (
            var item in metadata is List<object> list
                ? CollectionsMarshal.AsSpan(list)
                : new ReadOnlySpan<object>(metadata as object[] ?? metadata?.ToArray())
        )
        {
            if (item is StockBindingAttribute)
            {
                return true;
            }
        }

        return false;
    }
}
