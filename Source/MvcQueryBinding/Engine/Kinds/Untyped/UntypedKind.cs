using System.Text.Json;
using System.Text.Json.Nodes;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary><see cref="object"/>, <see cref="JsonElement"/>, and <see cref="JsonNode"/> with its kin.</summary>
internal sealed class UntypedKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog)
    {
        var isJson = type.ModelType == typeof(JsonElement) || typeof(JsonNode).IsAssignableFrom(type.ModelType);
        return isJson || type.ModelType == typeof(object) ? new UntypedPlan(type.ModelType) : null;
    }

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer) =>
        slot.Plan is UntypedPlan plan ? new UntypedBinder<T>(slot, plan) : null;
}
