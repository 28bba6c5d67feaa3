using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Linq.Expressions;
using System.Reflection;

namespace MvcQueryBinding.Plans;

/// <summary>Works out a type's members by matching its constructor's parameters with its properties.</summary>
internal sealed class LayoutBuilder(PlanCatalog catalog, ModelMetadata metadata)
{
    private readonly Construction _construction = Construction.Of(metadata.ModelType);

    public ObjectLayout Build()
    {
        var members = new List<Member>();
        var defaults = new object?[_construction.Parameters.Length];
        var taken = new HashSet<ModelMetadata>();
        foreach (var parameter in _construction.Parameters)
        {
            var property = PropertyFor(parameter);
            var member = FromConstructor(parameter, property);
            defaults[parameter.Position] = member.Slot.StatedDefault;
            members.Add(member);
            taken.Add(property ?? member.Filtered);
        }

        members.AddRange(metadata.Properties.Where(property => !taken.Contains(property)).Select(FromProperty).OfType<Member>());

        var bindable = members.Where(member => member.Slot.Declaration.Parts.All(part => part.IsBindingAllowed)).ToArray();
        var readable = members
            .Where(member => member.Getter is not null)
            .Select(member => member.Slot.Declaration.Named)
            .ToHashSet();
        var layout = new ObjectLayout(
            metadata,
            _construction,
            defaults,
            bindable,
            [.. metadata.Properties.Where(property => !readable.Contains(property))]
        )
        {
            NeverBound = [.. members.Except(bindable).Where(member => member.Getter is not null)],
        };

        foreach (var member in bindable.Where(member => member is { Argument: < 0, Getter: not null }))
        {
            member.Slot.Initialiser = () => member.PeekIn(layout.Sample());
        }

        return layout;
    }

    private Member FromConstructor(ParameterInfo parameter, ModelMetadata? property)
    {
        var receiver = catalog.Metadata.GetMetadataForParameter(parameter);
        var slot = catalog.SlotFor(
            new Declaration(property is null ? [receiver] : [receiver, .. OtherParameters(property, parameter), property])
        );
        return new Member(slot)
        {
            Argument = parameter.Position,
            Getter = property is not null && HoldSameValue(receiver, property) ? property.PropertyGetter : null,
            Setter = property?.ModelType == parameter.ParameterType ? SetterOf(property) : null,

            // Filters that were written for stock MVC's records expect to be shown the parameter.
            Filtered = metadata.BoundConstructor is null ? slot.Declaration.Named : receiver,
        };
    }

    private Member? FromProperty(ModelMetadata property)
    {
        var setter = SetterOf(property);
        var canFillInPlace =
            property is { PropertyGetter: not null, IsComplexType: true, ModelType: { IsValueType: false, IsArray: false } };
        if (!property.IsBindingAllowed || (setter is null && !canFillInPlace))
        {
            return null;
        }

        var others = OtherParameters(property, null).ToArray();
        var slot = catalog.SlotFor(new Declaration(others.Length == 0 ? [property] : [property, .. others, property]));
        return new Member(slot)
        {
            Getter = property.PropertyGetter,
            Setter = setter,
            Filtered = property,
            MustBePresent = slot.IsRequiredMember && !_construction.SetsRequiredMembers,
        };
    }

    private ModelMetadata? PropertyFor(ParameterInfo parameter) =>
        metadata.Properties[parameter.Name!]
        ?? metadata.Properties.FirstOrDefault(property =>
            string.Equals(property.Name, parameter.Name, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>
    /// The parameters that declare the same member in a constructor that is not called directly: a base class's, or a
    /// record's primary one. A <c>[BindNever]</c> there must not be lost by deriving from the type.
    /// </summary>
    private IEnumerable<ModelMetadata> OtherParameters(ModelMetadata property, ParameterInfo? called)
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        for (var type = metadata.ModelType; type is not null; type = type.BaseType)
        {
            var isRecord = type.GetMethod("PrintMembers", Any) is not null;
            var constructors = isRecord || (called is not null && type != metadata.ModelType) ? type.GetConstructors(Any) : [];
            foreach (var parameter in constructors.SelectMany(constructor => constructor.GetParameters()))
            {
                if (parameter != called && Declares(parameter, property) && HasWrittenAttributes(parameter))
                {
                    yield return catalog.Metadata.GetMetadataForParameter(parameter);
                }
            }
        }
    }

    private static bool Declares(ParameterInfo parameter, ModelMetadata property) =>
        parameter.ParameterType == property.ModelType
        && string.Equals(parameter.Name, property.Name, StringComparison.OrdinalIgnoreCase);

    // The compiler adds attributes of its own, for nullability and defaults.
    private static bool HasWrittenAttributes(ParameterInfo parameter) =>
        parameter.CustomAttributes.Any(attribute =>
            attribute.AttributeType.Namespace?.StartsWith("System.Runtime", StringComparison.Ordinal) != true
        );

    private static bool HoldSameValue(ModelMetadata parameter, ModelMetadata property) =>
        parameter.UnderlyingOrModelType.IsAssignableFrom(property.UnderlyingOrModelType)
        || property.UnderlyingOrModelType.IsAssignableFrom(parameter.UnderlyingOrModelType)
        || (parameter.ElementType is { } element && element == property.ElementType);

    // MVC has no setters for a struct's properties, and so calls them all read-only.
    private Action<object, object?>? SetterOf(ModelMetadata property)
    {
        var isStruct = metadata.ModelType.IsValueType;
        var isReadOnly = isStruct
            ? Declaration
                .OwnAttributes(property)
                .Any(attribute => attribute is EditableAttribute { AllowEdit: false } or ReadOnlyAttribute { IsReadOnly: true })
            : property.IsReadOnly;
        if (isReadOnly || Declaration.IdentityOf(property).PropertyInfo?.GetSetMethod() is not { } setter)
        {
            return null;
        }

        var instance = Expression.Parameter(typeof(object));
        var value = Expression.Parameter(typeof(object));
        var target = isStruct ? Expression.Unbox(instance, metadata.ModelType) : Expression.Convert(instance, metadata.ModelType);
        return Expression
            .Lambda<Action<object, object?>>(
                Expression.Call(target, setter, Expression.Convert(value, property.ModelType)),
                instance,
                value
            )
            .Compile();
    }
}
