using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Manual;

/// <summary>Lists an endpoint's parameters for routing and the caches, which need them before anything is bound.</summary>
internal static class EndpointParameters
{
    /// <summary>Everything that an endpoint binds from keys, whether it is an action or a minimal API handler.</summary>
    public static IEnumerable<BoundParameter> Of(Endpoint endpoint, PlanCatalog catalog)
    {
        if (endpoint.Metadata.GetMetadata<ActionDescriptor>() is { } action)
        {
            return catalog.ParametersOf(action);
        }

        return endpoint
            .Metadata.GetOrderedMetadata<EndpointParameter>()
            .Select(parameter => new BoundParameter(
                catalog.SlotFor(parameter.MetadataFrom(catalog.Metadata), info: null),
                new BindingInfo { BindingSource = parameter.Source }
            ));
    }
}
