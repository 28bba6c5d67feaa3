using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>A type or member that another binder has claimed: the app's own, or MVC's for a header, a service or the body.</summary>
internal sealed class ForeignPlan(IModelBinder binder, ModelMetadata metadata) : Plan(metadata.UnderlyingOrModelType)
{
    public IModelBinder Binder => binder;

    /// <summary>The metadata that the binder was made for.</summary>
    public ModelMetadata Metadata => metadata;

    public override bool TakesValue(Pair pair) => true;

    protected override Plan? Follow(in KeyCursor cursor, int depth) => this;
}
