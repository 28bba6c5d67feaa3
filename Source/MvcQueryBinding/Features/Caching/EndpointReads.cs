using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Paging;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.Caching;

/// <summary>What an endpoint's parameters say about the keys that it will bind. Both caches build a <see cref="QuerySignature"/> from it.</summary>
internal sealed class EndpointReads
{
    public EndpointReads(Endpoint? endpoint, ActionScopes scopes)
    {
        var action = endpoint?.Metadata.GetMetadata<ActionDescriptor>();
        IsAction = action is not null;
        IsStock = action is not null && scopes.IsStock(action);
        var services = scopes.For(action);
        ReadsInRequestCulture = !IsStock && services.Settings.ReadsQueryInRequestCulture;

        var parameters = endpoint is null || IsStock ? [] : EndpointParameters.Of(endpoint, services.Catalog).ToArray();
        HasForeignBinder = parameters.Any(parameter => parameter.Slot.Plan.IsForeign && parameter.Slot.Plan is not PagingPlan);
        Declared = [.. parameters.Select(parameter => ReadOf(parameter, services.Catalog)).OfType<ModelRead>()];
    }

    public bool IsAction { get; }

    /// <summary>Whether it is an action that binds as in stock MVC, and so keeps the cache keys that it has there.</summary>
    public bool IsStock { get; }

    /// <summary>Whether a parameter has a binder of the app's, which may ask our value provider for any key.</summary>
    public bool HasForeignBinder { get; }

    public bool ReadsInRequestCulture { get; }

    public ModelRead[] Declared { get; }

    /// <summary>The declared reads, and those that one request has added.</summary>
    public IEnumerable<ModelRead> With(ReadLog log) => Declared.Concat(log.Reads);

    private static ModelRead? ReadOf(BoundParameter parameter, PlanCatalog catalog)
    {
        var slot = parameter.Slot;
        var plan = slot.Plan;
        if (plan.IsForeign)
        {
            // Another binder most likely reads the keys that ours would read for the same type.
            plan =
                plan is PagingPlan
                    ? PageFields.PlanFor(PagingRules.Of(slot.Declaration), catalog)
                    : catalog.PlanFor(plan.Type, hints: null) ?? plan;
        }

        return ModelRead.Of(slot, plan, parameter.Source, parameter.GivenName);
    }
}
