using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Works out the members for an <see cref="ObjectPlan"/>, by matching the constructor's parameters with the properties.</summary>
/// <param name="catalog">Describes the members' types.</param>
/// <param name="metadata">The type.</param>
/// <param name="declaredAs">The base type that it stands in for, whose guards and sources it keeps.</param>
internal sealed class LayoutBuilder(PlanCatalog catalog, ModelMetadata metadata, ObjectLayout? declaredAs = null)
{
    private const BindingFlags OwnMembers =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly Construction _construction = Construction.Of(metadata.ModelType, metadata.BoundConstructor is not null);
    private readonly IReadOnlyList<ModelMetadata> _properties = Declaration.PropertiesOf(metadata.ModelType, catalog.Metadata);

    /// <summary>The parameters with attributes in any constructor of the type or its bases.</summary>
    private readonly ParameterInfo[] _annotatedParameters =
    [
        .. DataTypes
            .Lineage(metadata.ModelType)
            .SelectMany(type => type.GetConstructors(OwnMembers))
            .SelectMany(constructor => constructor.GetParameters())
            .Where(HasWrittenAttributes),
    ];

    /// <summary>Gives a member another key in place of its names, or null to leave it as it is declared.</summary>
    public Func<string, string?>? KeyOf { get; init; }

    /// <summary>Null unless the type is a tuple that was declared with names.</summary>
    public TupleNames? TupleNames { get; init; }

    public ObjectLayout Build()
    {
        var declared = _construction.Parameters.Select(FromConstructor).ToList();
        foreach (var property in _properties)
        {
            var argument = declared.Find(candidate => ReferenceEquals(candidate.Metadata, property));
            if (argument is null)
            {
                declared.Add(FromProperty(property));
            }
            else if (argument.Member!.Getter is null)
            {
                // A property of another type than the parameter of its name is validated, but only the parameter is bound.
                declared.Add(new DeclaredMember(property, Member: null, IsGuarded: false));
            }
        }

        var layout = new ObjectLayout(metadata, _construction, [.. declared]);
        foreach (var member in layout.Members.Where(member => member is { Argument: < 0, Getter: not null }))
        {
            member.Slot.Defaults.Initialiser = owner => member.PeekIn(layout.Sample() ?? owner);
        }

        return layout;
    }

    private static bool SameName(string? one, string? other) => string.Equals(one, other, StringComparison.OrdinalIgnoreCase);

    // The compiler adds attributes of its own, for nullability and defaults.
    private static bool HasWrittenAttributes(ParameterInfo parameter) =>
        DataTypes.IsOrdinary(parameter.ParameterType)
        && parameter.CustomAttributes.Any(attribute =>
            attribute.AttributeType.Namespace?.StartsWith("System.Runtime", StringComparison.Ordinal) != true
        );

    private static bool HoldSameValue(ModelMetadata parameter, ModelMetadata property) =>
        parameter.UnderlyingOrModelType.IsAssignableFrom(property.UnderlyingOrModelType)
        || property.UnderlyingOrModelType.IsAssignableFrom(parameter.UnderlyingOrModelType)
        || (parameter.ElementType is { } element && element == property.ElementType);

    private static bool IsRecord(Type type) => type.GetMethod("PrintMembers", OwnMembers) is not null;

    private static bool ForbidsBinding(ModelMetadata part) =>
        !part.IsBindingAllowed
        || Declaration
            .OwnAttributes(part)
            .Any(attribute => attribute is EditableAttribute { AllowEdit: false } or ReadOnlyAttribute { IsReadOnly: true });

    private DeclaredMember FromConstructor(ParameterInfo parameter)
    {
        var receiver = catalog.Metadata.GetMetadataForParameter(parameter);
        var property = _properties.FirstOrDefault(candidate => candidate.Name == parameter.Name)
            ?? _properties.FirstOrDefault(candidate => SameName(candidate.Name, parameter.Name));
        ModelMetadata[] parts = property is null ? [receiver] : [receiver, .. OtherParameters(property, parameter), property];
        var slot = CreateSlot(parts);
        slot = TupleNames?.Apply(slot, parameter.Position, catalog) ?? slot;
        var member = new Member(slot)
        {
            Argument = parameter.Position,
            Getter = property is not null && HoldSameValue(receiver, property) ? property.PropertyGetter : null,
            Setter = property?.ModelType == parameter.ParameterType ? SetterOf(property) : null,

            // Filters that were written for stock MVC's records expect to be shown the parameter.
            Filtered = metadata.BoundConstructor is null ? slot.Declaration.Named : receiver,
        };
        return new(property ?? receiver, member, IsGuarded(property ?? receiver) || ForbidsBinding(receiver));
    }

    private DeclaredMember FromProperty(ModelMetadata property)
    {
        var setter = SetterOf(property);
        var isGuarded = IsGuarded(property);
        var canFillInPlace =
            property is { PropertyGetter: not null, IsComplexType: true, ModelType: { IsValueType: false, IsArray: false } };
        if (isGuarded || (setter is null && !canFillInPlace))
        {
            return new(property, Member: null, isGuarded);
        }

        var others = OtherParameters(property, called: null).ToArray();
        ModelMetadata[] parts = others.Length == 0 ? [property] : [property, .. others, property];
        var slot = CreateSlot(parts);
        var member = new Member(slot)
        {
            Getter = property.PropertyGetter,
            Setter = setter,
            Filtered = property,
            MustBePresent = slot.IsRequiredMember && !_construction.SetsRequiredMembers,
        };
        return new(property, member, IsGuarded: false);
    }

    private Slot CreateSlot(ModelMetadata[] parts)
    {
        // An interface's attributes are not inherited, but a member must not lose the source that it is declared with.
        var name = parts[^1].Name;
        var inherited = declaredAs?.Declared.FirstOrDefault(member => SameName(member.Metadata.Name, name))?.Metadata;
        if (inherited?.BindingSource is not null && Array.TrueForAll(parts, part => part.BindingSource is null))
        {
            parts = [parts[0], inherited, .. parts[1..].DefaultIfEmpty(parts[0])];
        }

        var slot = catalog.SlotFor(new Declaration(parts));
        if (KeyOf?.Invoke(name!) is not { } key)
        {
            return slot;
        }

        return new Slot(slot.Declaration, slot.Plan, catalog.Settings) { Name = new SlotName(key), IsMember = true };
    }

    /// <summary>A guard on any constructor's parameter of that name counts, so that deriving from a type does not lose it.</summary>
    private bool IsGuarded(ModelMetadata member) =>
        ForbidsBinding(member)
        || declaredAs?.Declared.Any(inherited => inherited.IsGuarded && SameName(inherited.Metadata.Name, member.Name)) == true
        || _annotatedParameters.Any(parameter =>
            SameName(parameter.Name, member.Name) && ForbidsBinding(catalog.Metadata.GetMetadataForParameter(parameter))
        );

    /// <summary>The parameters that declare the same member in a constructor that is not called directly: a base class's, or a record's primary one.</summary>
    private IEnumerable<ModelMetadata> OtherParameters(ModelMetadata property, ParameterInfo? called) =>
        _annotatedParameters
            .Where(parameter => parameter != called && SameName(parameter.Name, property.Name))
            .Where(parameter => DeclaresMember(parameter, isBoundByConstructor: called is not null))
            .Select(catalog.Metadata.GetMetadataForParameter)
            .Where(parameter => HoldSameValue(parameter, property));

    /// <summary>A record's parameter always declares a member. A base class's only does for a member that is itself an argument.</summary>
    private bool DeclaresMember(ParameterInfo parameter, bool isBoundByConstructor)
    {
        if (parameter.Member.DeclaringType is not { } owner)
        {
            return false;
        }

        return IsRecord(owner) || (isBoundByConstructor && owner != metadata.ModelType);
    }

    // MVC has no setters for a struct's properties, and so calls them all read-only.
    private MethodInfo? SetterOf(ModelMetadata property) =>
        property.IsReadOnly && !metadata.ModelType.IsValueType
            ? null
            : Declaration.IdentityOf(property).PropertyInfo?.GetSetMethod();
}
