using System.ComponentModel;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>Emits a class that has nothing but properties with attributes. Generators reflect on it, and nothing creates one.</summary>
internal sealed class EmittedType
{
    private readonly TypeBuilder _type;

    /// <param name="fullName">The name of the class.</param>
    /// <param name="appAttributes">Attributes of the app's that will be copied. They may be internal.</param>
    public EmittedType(string fullName, IEnumerable<CustomAttributeData> appAttributes)
    {
        var access = appAttributes
            .Select(attribute => attribute.AttributeType.Assembly.GetName().Name!)
            .Distinct()
            .Select(Attribute<IgnoresAccessChecksToAttribute>);
        _type = AssemblyBuilder
            .DefineDynamicAssembly(new AssemblyName(MakeUnique("Emitted")), AssemblyBuilderAccess.RunAndCollect, access)
            .DefineDynamicModule("Emitted")
            .DefineType(fullName, TypeAttributes.Public | TypeAttributes.Sealed);
    }

    /// <summary>NSwag caches what it knows of a type by its full name, so this puts a name into a namespace of its own.</summary>
    public static string MakeUnique(string name) => $"Emitted{Guid.NewGuid():N}.{name}";

    public static CustomAttributeBuilder Attribute<TAttribute>(string argument) =>
        new(typeof(TAttribute).GetConstructor([typeof(string)])!, [argument]);

    /// <summary>The attributes on a slot's declarations and, for a wrapper, on those of the member that it wraps.</summary>
    public static IEnumerable<CustomAttributeData> AttributesOf(Slot slot) =>
        slot
            .Declaration.Parts.Concat(slot.ValueSlot.Declaration.Parts)
            .Select(Declaration.IdentityOf)
            .SelectMany(part => part.ParameterInfo?.CustomAttributes ?? part.PropertyInfo?.CustomAttributes ?? [])
            .DistinctBy(attribute => AllowsMultiple(attribute) ? attribute.ToString() : attribute.AttributeType.FullName);

    /// <summary>A description is added apart from the attributes. A converter and the compiler's own speak of the declared type.</summary>
    public static bool FitsAnyProperty(Type attribute) =>
        attribute != typeof(DescriptionAttribute)
        && !attribute.IsAssignableTo(typeof(JsonConverterAttribute))
        && attribute.Namespace is not ("System.Runtime.CompilerServices" or "System.Runtime.InteropServices");

    public static CustomAttributeBuilder Copy(CustomAttributeData attribute)
    {
        var properties = attribute.NamedArguments.Where(argument => !argument.IsField).ToArray();
        var fields = attribute.NamedArguments.Where(argument => argument.IsField).ToArray();
        return new(
            attribute.Constructor,
            [.. attribute.ConstructorArguments.Select(ValueOf)],
            [.. properties.Select(argument => (PropertyInfo)argument.MemberInfo)],
            [.. properties.Select(argument => ValueOf(argument.TypedValue))],
            [.. fields.Select(argument => (FieldInfo)argument.MemberInfo)],
            [.. fields.Select(argument => ValueOf(argument.TypedValue))]
        );
    }

    public void AddProperty(string name, Type type, IEnumerable<CustomAttributeBuilder> attributes, string? description)
    {
        var property = _type.DefineProperty(name, PropertyAttributes.None, type, parameterTypes: null);
        property.SetGetMethod(AddAccessor($"get_{name}", type, []));
        property.SetSetMethod(AddAccessor($"set_{name}", typeof(void), [type]));
        foreach (var attribute in attributes)
        {
            property.SetCustomAttribute(attribute);
        }

        if (description is not null)
        {
            property.SetCustomAttribute(Attribute<DescriptionAttribute>(description));
        }
    }

    public Type Create() => _type.CreateType();

    private static bool AllowsMultiple(CustomAttributeData attribute) =>
        attribute.AttributeType.GetCustomAttribute<AttributeUsageAttribute>() is { AllowMultiple: true };

    /// <summary>Reflection gives an enum as its number, and an array as a list of further arguments.</summary>
    private static object? ValueOf(CustomAttributeTypedArgument argument)
    {
        if (argument.Value is not IReadOnlyList<CustomAttributeTypedArgument> items)
        {
            return argument.ArgumentType.IsEnum ? Enum.ToObject(argument.ArgumentType, argument.Value!) : argument.Value;
        }

        var array = Array.CreateInstance(argument.ArgumentType.GetElementType()!, items.Count);
        for (var i = 0; i < items.Count; i++)
        {
            array.SetValue(ValueOf(items[i]), i);
        }

        return array;
    }

    private MethodBuilder AddAccessor(string name, Type result, Type[] parameters)
    {
        var accessor = _type.DefineMethod(name, MethodAttributes.Public | MethodAttributes.SpecialName, result, parameters);
        accessor.GetILGenerator().ThrowException(typeof(NotSupportedException));
        return accessor;
    }
}
