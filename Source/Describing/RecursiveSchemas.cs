using Microsoft.OpenApi;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>The components for models that contain themselves. Types that have one name and bind alike share a component.</summary>
internal sealed class RecursiveSchemas(PlanCatalog catalog, OpenApiDocument document, Action<string, OpenApiSchema> addComponent)
{
    private readonly Dictionary<string, string> _shapesById = [];

    public SchemaBuilder Builder => field ??= new(catalog, Refer);

    private OpenApiSchemaReference Refer(Slot slot, ObjectPlan plan)
    {
        // The suffix keeps it apart from the same type's schema as a JSON body.
        var stem = $"{plan.Type.Name.Split('`')[0]}Query";
        var shape = ShapeOf(slot, plan);
        var id = Enumerable
            .Range(1, int.MaxValue)
            .Select(number => number == 1 ? stem : $"{stem}{number}")
            .First(candidate => _shapesById.GetValueOrDefault(candidate, shape) == shape);
        if (_shapesById.TryAdd(id, shape))
        {
            addComponent(id, Builder.Inline(slot, plan));
        }

        return new OpenApiSchemaReference(id, document);
    }

    /// <summary>The schema as text, with each recursive type written out once and numbered from then on.</summary>
    private string ShapeOf(Slot slot, ObjectPlan plan)
    {
        var seen = new List<Plan> { plan };
        SchemaBuilder builder = null!;
        builder = new(catalog, (inner, model) =>
        {
            if (seen.IndexOf(model) is >= 0 and var number)
            {
                return new OpenApiSchema { MaxProperties = number };
            }

            seen.Add(model);
            return builder.Inline(inner, model);
        });

        using var text = new StringWriter();
        builder.Inline(slot, plan).SerializeAsV31(new OpenApiJsonWriter(text));
        return text.ToString();
    }
}
