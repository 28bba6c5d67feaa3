using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Factories;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Paging;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Caching;

/// <summary>What an endpoint's parameters say about the keys that it will bind.</summary>
internal sealed class EndpointReads
{
    public EndpointReads(Endpoint? endpoint, BindingServices services)
    {
        var action = endpoint?.Metadata.GetMetadata<ActionDescriptor>();
        IsAction = action is not null;
        IsStock = action is not null && (!services.Settings.IsEnabled || StockActions.Includes(action));

        var parameters = endpoint is null || IsStock ? [] : EndpointParameters.Of(endpoint, services.Catalog).ToArray();
        HasForeignBinder = parameters.Any(one => one.Slot.Plan.IsForeign && one.Slot.Plan.Type != typeof(PageRequest));
        Declared = [.. parameters.Select(one => ReadOf(one, services.Catalog)).OfType<ModelRead>()];
    }

    public bool IsAction { get; }

    /// <summary>Whether it is an action that binds as in stock MVC, and so keeps the cache keys that it has there.</summary>
    public bool IsStock { get; }

    /// <summary>Whether a parameter has a binder of the app's, which may ask our value provider for any key.</summary>
    public bool HasForeignBinder { get; }

    public ModelRead[] Declared { get; }

    /// <summary>The declared reads, and those that one request has added.</summary>
    public IEnumerable<ModelRead> With(ReadLog log) => Declared.Concat(log.Reads.Where(Counts));

    /// <summary>Whether a read is one that stock MVC would not have made.</summary>
    public bool Counts(ModelRead read) => !IsStock || read.IsByHand;

    private static ModelRead? ReadOf(BoundParameter parameter, PlanCatalog catalog)
    {
        // Another binder most likely reads what ours would.
        var slot = parameter.Slot;
        var type = slot.Plan.Type == typeof(PageRequest) ? typeof(PageFields) : slot.Plan.Type;
        var plan = slot.Plan.IsForeign ? catalog.PlanFor(type, null) ?? slot.Plan : slot.Plan;
        return ModelRead.Of(slot, plan, parameter.Source, parameter.GivenName);
    }
}
