using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.Providers;

internal static class StockActions
{
    /// <summary>Whether the action, or its controller or page, has <see cref="StockBindingAttribute"/>.</summary>
    public static bool Includes(ActionContext? action)
    {
        var metadata = action?.ActionDescriptor?.EndpointMetadata;
        for (var i = (metadata?.Count ?? 0) - 1; i >= 0; i--)
        {
            if (metadata![i] is StockBindingAttribute)
            {
                return true;
            }
        }

        return false;
    }
}
