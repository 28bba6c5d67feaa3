using MvcQueryBinding.Kinds;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Paging;

/// <summary>The plan of a <see cref="PageRequest"/>. It has a model binder of its own, but unlike an app's binder that reads known keys.</summary>
internal sealed class PagingPlan(IModelBinder binder, ModelMetadata metadata) : ForeignPlan(binder, metadata)
{
    /// <summary>The plan for a type that another model binder has claimed.</summary>
    public static Plan ForClaimed(IModelBinder binder, ModelMetadata metadata) =>
        metadata.ModelType == typeof(PageRequest) ? new PagingPlan(binder, metadata) : new ForeignPlan(binder, metadata);
}
