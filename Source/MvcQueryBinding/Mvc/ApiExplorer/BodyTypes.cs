using System.ComponentModel.DataAnnotations;
using System.Reflection.Emit;
using System.Text.Json.Serialization;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>
/// ApiExplorer can only describe a JSON body by a type, and the model's own would show its route values and claims. This emits
/// classes that have just the members of the body.
/// </summary>
internal sealed class BodyTypes(PlanCatalog catalog)
{
    private const int MaxDepth = 8;

    private static readonly Type[] Constraints =
    [
        typeof(RangeAttribute),
        typeof(StringLengthAttribute),
        typeof(MinLengthAttribute),
        typeof(MaxLengthAttribute),
        typeof(LengthAttribute),
        typeof(RegularExpressionAttribute),
    ];

    /// <summary>The plans whose types are being made just now. A type that contains itself is found here.</summary>
    private readonly Stack<Plan> _ancestors = [];

    public Type Create(Type model, IEnumerable<ApiInput> members)
    {
        var type = new EmittedType(EmittedType.MakeUnique($"{model.Name.Split('`')[0]}Body"), appAttributes: []);
        foreach (var member in members.DistinctBy(member => member.Name))
        {
            AddProperty(type, member);
        }

        return type.Create();
    }

    private void AddProperty(EmittedType type, ApiInput member)
    {
        var constraints = EmittedType.AttributesOf(member.Slot).Where(attribute => Constraints.Contains(attribute.AttributeType));
        List<CustomAttributeBuilder> attributes =
        [
            EmittedType.Attribute<JsonPropertyNameAttribute>(member.Name),
            .. constraints.Select(EmittedType.Copy),
        ];
        if (member.IsRequired)
        {
            attributes.Add(new(typeof(RequiredAttribute).GetConstructor([])!, []));
        }

        type.AddProperty(member.Name, TypeOf(member.Slot), attributes, member.Description ?? NSwagComments.Of(member));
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
            return Create(plan.Type, ApiBody.InJson(members, catalog.Settings));
        }

        var elementType = TypeOf(element);
        return plan.IsList ? elementType.MakeArrayType() : typeof(Dictionary<,>).MakeGenericType(typeof(string), elementType);
    }
}
