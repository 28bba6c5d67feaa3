using System.Globalization;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// A string property that a type does not have. A property filter such as <c>[Bind]</c> can only be asked about metadata, and
/// metadata can only be made from a <see cref="PropertyInfo"/>.
/// </summary>
internal sealed class StandInProperty(Type owner, string name) : PropertyInfo
{
    public override string Name => name;

    public override Type PropertyType => typeof(string);

    public override Type DeclaringType => owner;

    public override Type ReflectedType => owner;

    public override PropertyAttributes Attributes => PropertyAttributes.None;

    public override bool CanRead => false;

    public override bool CanWrite => false;

    public static ModelMetadata Describe(Type owner, string name) => new Describer().Describe(new StandInProperty(owner, name));

    public override MethodInfo[] GetAccessors(bool nonPublic) => [];

    public override MethodInfo? GetGetMethod(bool nonPublic) => null;

    public override MethodInfo? GetSetMethod(bool nonPublic) => null;

    public override ParameterInfo[] GetIndexParameters() => [];

    public override object[] GetCustomAttributes(bool inherit) => [];

    public override object[] GetCustomAttributes(Type attributeType, bool inherit) => [];

    public override bool IsDefined(Type attributeType, bool inherit) => false;

    public override object? GetValue(
        object? obj,
        BindingFlags invokeAttr,
        Binder? binder,
        object?[]? index,
        CultureInfo? culture
    ) => throw new NotSupportedException();

    public override void SetValue(
        object? obj,
        object? value,
        BindingFlags invokeAttr,
        Binder? binder,
        object?[]? index,
        CultureInfo? culture
    ) => throw new NotSupportedException();

    private sealed class Describer : EmptyModelMetadataProvider
    {
        public ModelMetadata Describe(StandInProperty property)
        {
            var identity = ModelMetadataIdentity.ForProperty(property, property.PropertyType, property.DeclaringType);
            return CreateModelMetadata(new(identity, ModelAttributes.GetAttributesForType(property.PropertyType)));
        }
    }
}
