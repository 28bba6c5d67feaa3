using System.Globalization;
using System.Reflection;
using System.Text.Json.Serialization;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>A type with <see cref="JsonDerivedTypeAttribute"/>. Only the types that it lists by name can be made.</summary>
internal sealed class DerivedKind : ITypeKind
{
    private const string DefaultDiscriminator = "$type";

    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog)
    {
        var listed = type
            .ModelType.GetCustomAttributes<JsonDerivedTypeAttribute>(inherit: false)
            .Where(attribute => attribute.TypeDiscriminator is not null && type.ModelType.IsAssignableFrom(attribute.DerivedType))
            .Where(attribute => attribute.DerivedType is { IsAbstract: false, ContainsGenericParameters: false })
            .ToArray();
        if (listed.Length == 0 || hints != PlanHints.None || type.IsCollectionType)
        {
            return null;
        }

        var layout = Deferred.Of(() => new LayoutBuilder(catalog, type).Build());
        var variants = Array.ConvertAll(listed, attribute => VariantOf(attribute, layout, catalog));
        var name = type.ModelType.GetCustomAttribute<JsonPolymorphicAttribute>(inherit: false)?.TypeDiscriminatorPropertyName;
        var choice = new ScalarPlan(typeof(string), new ChoiceParser(Array.ConvertAll(variants, variant => variant.Name)));
        var discriminator = new Slot(
            new Declaration(catalog.Metadata.GetMetadataForType(typeof(string))),
            choice,
            catalog.Settings
        )
        {
            Name = new SlotName(name ?? DefaultDiscriminator),
        };
        return new DerivedPlan(type.ModelType, layout, discriminator, variants);
    }

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer) =>
        slot.Plan is DerivedPlan plan ? new DerivedBinder<T>(slot, plan, composer) : null;

    private static Variant VariantOf(JsonDerivedTypeAttribute listed, Lazy<ObjectLayout> declaredAs, PlanCatalog catalog)
    {
        var type = catalog.Metadata.GetMetadataForType(listed.DerivedType);
        var plan = new ObjectPlan(type.ModelType, Deferred.Of(() => new LayoutBuilder(catalog, type, declaredAs.Value).Build()));
        return new(
            Convert.ToString(listed.TypeDiscriminator, CultureInfo.InvariantCulture)!,
            new Slot(new Declaration(type), plan, catalog.Settings)
        );
    }
}
