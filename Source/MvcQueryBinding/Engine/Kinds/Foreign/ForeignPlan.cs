using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>A type or member that another binder has claimed: the app's own, or MVC's for a header, a service or the body.</summary>
internal class ForeignPlan(IModelBinder binder, ModelMetadata metadata) : Plan(metadata.UnderlyingOrModelType, PlanKind.Foreign)
{
    public IModelBinder Binder => binder;

    /// <summary>The metadata that the binder was made for.</summary>
    public ModelMetadata Metadata => metadata;

    public override bool TakesValue(Pair pair) => pair.Kind != PairKind.Placeholder;

    public override bool MayTakeWithoutPrefix(in KeyCursor cursor) => false;

    // The binder is shown all providers, and decides for itself.
    public override Predicate<KeyCursor>? SuppliesWholeValue(KeyNode sent, bool isUnprefixed) => null;

    // What the binder reads is not known, so the type's usual spelling is the best guess.
    public override Written Write(ModelWriter writer, object value, WriteSite site)
    {
        var declared = writer.PlanOf(value, Type);
        return writer.Write(declared.IsObject ? writer.PlanOf(value) : declared, value, site with { Before = null });
    }

    protected override Plan? Follow(in KeyCursor cursor, int depth) => this;
}
