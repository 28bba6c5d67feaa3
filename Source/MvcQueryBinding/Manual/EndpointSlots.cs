using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Manual;

internal static class EndpointSlots
{
    /// <summary>Everything that an endpoint binds from keys, whether it is an action or a minimal API handler.</summary>
    public static IEnumerable<Slot> Of(Endpoint endpoint, PlanCatalog catalog) =>
        (endpoint.Metadata.GetMetadata<ActionDescriptor>() is { } action ? catalog.ParametersOf(action) : []).Concat(
            endpoint
                .Metadata.GetOrderedMetadata<QueryParameter>()
                .Select(parameter => catalog.SlotFor(parameter.MetadataFrom(catalog.Metadata), null))
        );
}
