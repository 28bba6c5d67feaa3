using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Configuration;

namespace MvcQueryBinding.Plans;

/// <summary>A place for a value: a parameter, a member or an element. The plan says how its type binds; the slot says the rest.</summary>
internal sealed class Slot
{
    private readonly (bool Exists, object? Value) _statedDefault;

    public Slot(Declaration declaration, Plan plan, Settings settings)
    {
        (Declaration, Plan) = (declaration, plan);
        var parts = declaration.Parts;
        var nullability = declaration.Nullability;
        Name = declaration.Named.Name is { } name ? new SlotName(name, declaration, plan, settings) : null;
        Source = declaration.FirstOf(part => part.BindingSource);
        AllowsNull = declaration.Receiver.IsReferenceOrNullableType;
        IsMarkedNullable = nullability == NullabilityState.Nullable;
        IsMarkedNonNull = nullability == NullabilityState.NotNull;
        IsParsedComplex = plan is ScalarPlan && declaration.Receiver.IsComplexType;
        KeepsEmptyText = parts.Any(part => !part.ConvertEmptyStringToNull);
        IsBindRequired = parts.Any(part => part.IsBindingRequired);
        IsRequiredMember = declaration.Parameter is null && declaration.Find<RequiredMemberAttribute>() is not null;
        IsRequired = IsBindRequired || IsRequiredMember || declaration.Find<RequiredAttribute>() is not null;
        HasRequiredValidator = parts.Any(part => part.ValidatorMetadata.Any(validator => validator is RequiredAttribute));
        MemberFilters = [.. parts.Select(part => part.PropertyFilterProvider).OfType<IPropertyFilterProvider>()];
        Zero = AllowsNull ? null : RuntimeHelpers.GetUninitializedObject(plan.Type);
        _statedDefault = StatedDefaultOf(declaration);
    }

    public Declaration Declaration { get; }

    public Plan Plan { get; }

    /// <summary>Null for an element.</summary>
    public SlotName? Name { get; }

    /// <summary>Whether it is inside a collection, where metadata cannot tell if a reference type has a question mark.</summary>
    public bool IsElement { get; init; }

    public BindingSource? Source { get; }

    public bool AllowsNull { get; }

    /// <summary>Declared with a question mark. Where nullable reference types are off, a slot is marked neither way.</summary>
    public bool IsMarkedNullable { get; }

    public bool IsMarkedNonNull { get; }

    /// <summary>Whether the app's parser makes one value of what MVC takes for an object, and would validate property by property.</summary>
    public bool IsParsedComplex { get; }

    public bool KeepsEmptyText { get; }

    public bool IsBindRequired { get; }

    /// <summary>Declared with C#'s <c>required</c>.</summary>
    public bool IsRequiredMember { get; }

    /// <summary>Required in so many words, and not just by being non-nullable.</summary>
    public bool IsRequired { get; }

    public bool HasRequiredValidator { get; }

    public IPropertyFilterProvider[] MemberFilters { get; }

    /// <summary>The type's <c>default</c>. It is shared, so it must not be changed.</summary>
    public object? Zero { get; }

    /// <summary>Whether a parameter default or <c>[DefaultValue]</c> states a default.</summary>
    public bool HasStatedDefault => _statedDefault.Exists;

    /// <summary>The stated default, or else <see cref="Zero"/>.</summary>
    public object? StatedDefault => _statedDefault.Value is Array shared ? shared.Clone() : _statedDefault.Value ?? Zero;

    /// <summary>Whether <c>RequireParameters</c> asks for it, if it is an action's parameter.</summary>
    public bool IsRequirable => IsMarkedNonNull && !HasStatedDefault && Plan is not DictionaryPlan;

    /// <summary>Null unless this is a named list of objects.</summary>
    public ElementKeys? ElementKeys =>
        field ??= Name is not null && Plan is ListPlan { Element.Plan: ObjectPlan element } ? new(Name.InErrors, element) : null;

    /// <summary>Reads what a property's initialiser leaves in a new instance.</summary>
    public Func<object?>? Initialiser { get; set; }

    /// <summary>How much of MVC's validation this slot needs. Null until <c>ValidationNeeds</c> has worked it out.</summary>
    public SlotValidation? Validation { get; set; }

    public ModelBindingMessageProvider Messages => Declaration.Named.ModelBindingMessageProvider;

    /// <summary>The name in messages. It is null for an element or an action parameter without a display name, as in MVC.</summary>
    public string? DisplayName =>
        Declaration.FirstOf(part => part.DisplayName)
        ?? Declaration.Named.PropertyName
        ?? (Declaration.Parameter?.Member is ConstructorInfo ? Name!.InCode : null);

    /// <summary>
    /// The default that an empty value stands for. An initialiser that leaves zero or empty text cannot be told from
    /// none, and so that all shapes bind alike, such a default on a constructor's parameter declares none either.
    /// </summary>
    public object? DeclaredDefault()
    {
        var initial = Declaration.Parameter is { Member: ConstructorInfo } ? StatedDefault : Initialiser?.Invoke();
        var mayBeZero =
            HasStatedDefault
            && (Declaration.Parameter?.Member is MethodInfo || Declaration.Find<DefaultValueAttribute>() is not null);
        return !IsZero(initial) && initial is not "" ? initial
            : mayBeZero ? StatedDefault
            : null;
    }

    /// <summary>What a member of a new instance ends up with if nothing is sent, given what its initialiser left.</summary>
    public object? ValueWhenAbsent(object? initial) =>
        !IsZero(initial) ? initial
        : StatedDefault is var stated && !IsZero(stated) ? stated
        : this is { IsMarkedNonNull: true, IsRequired: false, Plan: CollectionPlan collection } ? collection.Shape.Empty()
        : Zero;

    public bool IsZero(object? value) => Plan.IsNull(value) || value.Equals(Zero);

    private (bool, object?) StatedDefaultOf(Declaration declaration) =>
        declaration.Parameter is { HasDefaultValue: true } parameter ? (true, AsOwnType(parameter.DefaultValue))
        : declaration.Find<DefaultValueAttribute>() is { } attribute && AsOwnType(attribute.Value) is { } value ? (true, value)
        : default;

    // Reflection gives a nullable enum's default as its number, and [DefaultValue(5)] on a decimal holds an int.
    private object? AsOwnType(object? value)
    {
        try
        {
            return value is null || Plan.Type.IsInstanceOfType(value) ? value
                : value is string text ? TypeDescriptor.GetConverter(Plan.Type).ConvertFromInvariantString(text)
                : Plan.Type.IsEnum ? Enum.ToObject(Plan.Type, value)
                : Convert.ChangeType(value, Plan.Type, CultureInfo.InvariantCulture);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // Stock MVC ignores the attribute, so one that does not fit its member must not break binding.
            return null;
        }
    }
}
