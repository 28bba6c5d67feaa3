using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Reflection.Emit;
using System.Text.Json.Serialization;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>
/// ApiExplorer can only describe a JSON body by a type, and the model's own would show its route values and claims. This emits
/// classes that have just the members of the body. Generators reflect on them, and nothing creates one.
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

    private readonly ModuleBuilder _module = AssemblyBuilder
        .DefineDynamicAssembly(new AssemblyName("MvcQueryBinding.Bodies"), AssemblyBuilderAccess.RunAndCollect)
        .DefineDynamicModule("Bodies");

    /// <summary>The plans whose types are being made just now. A type that contains itself is found here.</summary>
    private readonly Stack<Plan> _ancestors = [];

    public Type Create(Type model, IEnumerable<ApiInput> members)
    {
        // NSwag caches what it knows of a type by its full name, so each gets a namespace of its own.
        var name = $"Body{Guid.NewGuid():N}.{model.Name.Split('`')[0]}Body";
        var type = _module.DefineType(name, TypeAttributes.Public | TypeAttributes.Sealed);
        foreach (var member in members.DistinctBy(member => member.Name))
        {
            AddProperty(type, member);
        }

        return type.CreateType();
    }

    private static MethodBuilder AddAccessor(TypeBuilder type, string name, Type result, Type[] parameters)
    {
        var accessor = type.DefineMethod(name, MethodAttributes.Public | MethodAttributes.SpecialName, result, parameters);
        accessor.GetILGenerator().ThrowException(typeof(NotSupportedException));
        return accessor;
    }

    private static IEnumerable<CustomAttributeData> GetConstraints(Slot slot) =>
        slot
            .Declaration.Parts.Concat(slot.ValueSlot.Declaration.Parts)
            .Select(Declaration.IdentityOf)
            .SelectMany(part => part.ParameterInfo?.CustomAttributes ?? part.PropertyInfo?.CustomAttributes ?? [])
            .Where(attribute => Constraints.Contains(attribute.AttributeType))
            .DistinctBy(attribute => attribute.AttributeType);

    private static CustomAttributeBuilder Copy(CustomAttributeData attribute) =>
        new(
            attribute.Constructor,
            [.. attribute.ConstructorArguments.Select(argument => argument.Value)],
            [.. attribute.NamedArguments.Select(argument => (PropertyInfo)argument.MemberInfo)],
            [.. attribute.NamedArguments.Select(argument => argument.TypedValue.Value)]
        );

    private void AddProperty(TypeBuilder type, ApiInput member)
    {
        var valueType = TypeOf(member.Slot);
        var property = type.DefineProperty(member.Name, PropertyAttributes.None, valueType, parameterTypes: null);
        property.SetGetMethod(AddAccessor(type, $"get_{member.Name}", valueType, []));
        property.SetSetMethod(AddAccessor(type, $"set_{member.Name}", typeof(void), [valueType]));
        property.SetCustomAttribute(new(typeof(JsonPropertyNameAttribute).GetConstructor([typeof(string)])!, [member.Name]));
        if (member.IsRequired)
        {
            property.SetCustomAttribute(new(typeof(RequiredAttribute).GetConstructor([])!, []));
        }

        foreach (var constraint in GetConstraints(member.Slot))
        {
            property.SetCustomAttribute(Copy(constraint));
        }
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
