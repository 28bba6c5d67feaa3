using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Reflection.Emit;
using System.Text.Json.Serialization;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>
/// ApiExplorer can only describe a JSON body by a type, and the model's own would show its route values and claims. This emits
/// classes that have just the members of the body.
/// </summary>
/// <param name="catalog">The plans.</param>
/// <param name="emitted">The classes for all actions so far. A generator wants one class for each name of a component.</param>
internal sealed class BodyTypes(PlanCatalog catalog, Dictionary<BodyShape, Type> emitted)
{
    private const int MaxDepth = 8;

    /// <summary>The plans whose types are being made just now. A type that contains itself is found here.</summary>
    private readonly Stack<Plan> _ancestors = [];

    public Type GetOrCreate(Type model, IEnumerable<ApiInput> members)
    {
        var properties = members
            .DistinctBy(member => member.Name)
            .Select(member => (Member: member, Type: TypeOf(member.Slot)))
            .ToArray();
        var signatures = properties.Select(property => $"{property.Member.Name}:{property.Type}:{property.Member.IsRequired}");
        var shape = new BodyShape(model, string.Join(' ', signatures));
        if (emitted.TryGetValue(shape, out var known))
        {
            return known;
        }

        var namesakes = emitted.Keys.Count(other => other.Name == shape.Name);
        var name = namesakes == 0 ? shape.Name : $"{shape.Name}{namesakes + 1}";
        var type = new EmittedType(
            EmittedType.MakeUnique(name),
            properties.SelectMany(property => AttributesOf(property.Member))
        );
        foreach (var property in properties)
        {
            AddProperty(type, property.Member, property.Type);
        }

        emitted.Add(shape, type.Create());
        return emitted[shape];
    }

    /// <summary>The app's filters may go by any of these. A property gets its name and its being required anew.</summary>
    private static IEnumerable<CustomAttributeData> AttributesOf(ApiInput member) =>
        EmittedType
            .AttributesOf(member.Slot)
            .Where(attribute => EmittedType.FitsAnyProperty(attribute.AttributeType))
            .Where(attribute => attribute.AttributeType != typeof(RequiredAttribute))
            .Where(attribute => !attribute.AttributeType.IsAssignableTo(typeof(JsonAttribute)));

    private static void AddProperty(EmittedType owner, ApiInput member, Type type)
    {
        List<CustomAttributeBuilder> attributes =
        [
            EmittedType.Attribute<JsonPropertyNameAttribute>(member.Name),
            .. AttributesOf(member).Select(EmittedType.Copy),
        ];
        if (member.IsRequired)
        {
            attributes.Add(new(typeof(RequiredAttribute).GetConstructor([])!, []));
        }

        owner.AddProperty(member.Name, type, attributes, member.Description ?? NSwagComments.Of(member));
    }

    private Type TypeOf(Slot declared)
    {
        var slot = declared.ValueSlot;
        var plan = slot.Plan;
        if (plan.IsUntyped || _ancestors.Contains(plan) || _ancestors.Count > MaxDepth)
        {
            return typeof(object);
        }

        if (!plan.IsObject && !plan.IsCollection)
        {
            // A client sends the zero of a value type that it has not set, so one that may be absent has to be nullable.
            var value = new ApiInput("", slot).GetTypeWithoutMembers(catalog.Metadata);
            var lostItsNull = declared.AllowsNull && value.IsValueType && Nullable.GetUnderlyingType(value) is null;
            return lostItsNull ? typeof(Nullable<>).MakeGenericType(value) : value;
        }

        _ancestors.Push(plan);
        var type = TypeOfComposite(slot);
        _ancestors.Pop();
        return type;
    }

    private Type TypeOfComposite(Slot slot)
    {
        var plan = slot.Plan;
        if (plan.Element is not { } element)
        {
            var members = InputWalker.GetAllMembers(new ApiInput("", slot) { IsRequired = true }, plan);
            return GetOrCreate(plan.Type, ApiBody.InJson(members, plan, catalog));
        }

        var elementType = TypeOf(element);
        return plan.IsList ? elementType.MakeArrayType() : typeof(Dictionary<,>).MakeGenericType(typeof(string), elementType);
    }
}
