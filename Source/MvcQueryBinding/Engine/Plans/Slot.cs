using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Plans;

/// <summary>
/// A place for a value: a parameter, a member or an element. The plan says how its type binds; the slot says the rest.
/// <see cref="PlanCatalog"/> makes it, and binders, validation, the writer and OpenAPI read it.
/// </summary>
internal sealed class Slot
{
    private bool? _isIgnoredInJson;

    public Slot(Declaration declaration, Plan plan, Settings settings, Type? boundAs = null)
    {
        Declaration = declaration;
        Plan = plan;
        Type = boundAs ?? declaration.Receiver.ModelType;
        var parts = declaration.Parts;
        Name = declaration.Named.Name is { } name ? new SlotName(name, declaration, plan, settings) : null;
        Source = declaration.Source;
        AllowsNull = declaration.Receiver.IsReferenceOrNullableType;
        Nullability = declaration.Nullability;
        IsBindRequired = parts.Any(part => part.IsBindingRequired);
        Filters = [.. parts.Select(part => part.PropertyFilterProvider).OfType<IPropertyFilterProvider>()];
        Defaults = new SlotDefaults(this);
    }

    public Declaration Declaration { get; }

    public Plan Plan { get; }

    /// <summary>The type of its value, which unlike the plan's may be <see cref="Nullable{T}"/>.</summary>
    public Type Type { get; }

    /// <summary>The slot inside a wrapper that is written and described as its value, or else this one.</summary>
    public Slot ValueSlot => Plan.Wrapper is { StandsForValue: true } wrapper ? wrapper.Slot.ValueSlot : this;

    /// <summary>Null for an element.</summary>
    public SlotName? Name { get; init; }

    public SlotDefaults Defaults { get; }

    /// <summary>Whether it is inside a collection, where metadata cannot tell if a reference type has a question mark.</summary>
    public bool IsElement { get; init; }

    /// <summary>Whether it belongs to an object, and not to an action or a collection.</summary>
    public bool IsMember { get; init; }

    public BindingSource? Source { get; }

    /// <summary>Whether an attribute says where it comes from. A binder of its own does not.</summary>
    public bool NamesSource => Source is not null && Source != BindingSource.Custom;

    public bool AllowsNull { get; }

    /// <summary>Declared with a question mark. Where nullable reference types are off, a slot is marked neither way.</summary>
    public bool IsMarkedNullable => Nullability == NullabilityState.Nullable;

    public bool IsMarkedNonNull => Nullability == NullabilityState.NotNull;

    public bool IsBindRequired { get; }

    /// <summary>Whether it has the <c>[JsonIgnore]</c> of either JSON library.</summary>
    public bool IsIgnoredInJson => _isIgnoredInJson ??= JsonNames.IsIgnored(Declaration);

    /// <summary>Declared with C#'s <c>required</c>.</summary>
    public bool IsRequiredMember => Declaration.Parameter is null && Declaration.Find<RequiredMemberAttribute>() is not null;

    /// <summary>Whether an attribute or the <c>required</c> keyword requires it. Being non-nullable does not count.</summary>
    public bool IsRequired => RequiresValue || IsRequiredMember;

    /// <summary>Whether it has <c>[Required]</c> or <c>[BindRequired]</c>, which stock MVC enforces too.</summary>
    public bool RequiresValue => IsBindRequired || Declaration.Find<RequiredAttribute>() is not null;

    /// <summary>Whether MVC validates it as required, which it also does for a non-nullable reference type.</summary>
    public bool HasRequiredValidator =>
        Declaration.Parts.Any(part => part.ValidatorMetadata.Any(validator => validator is RequiredAttribute));

    /// <summary>Whether blank text goes to the parser, and does not count as an empty value.</summary>
    public bool ParsesBlankText
    {
        get
        {
            if (Plan.IsText)
            {
                return Declaration.Parts.Any(part => !part.ConvertEmptyStringToNull);
            }

            if (Plan.Parser is BytesParser)
            {
                return true;
            }

            // The app's own parser is asked only where blank text would otherwise be an error.
            return Plan.Parser is { AcceptsEmpty: true } && !AllowsNull && !IsRequired && Defaults.ForEmptyValue() is null;
        }
    }

    /// <summary>Whether <c>RequireParameters</c> asks for it, if it is an action's parameter.</summary>
    public bool IsRequirable => IsMarkedNonNull && !Defaults.IsStated && !Plan.IsDictionary;

    /// <summary>The <c>[Bind]</c> attributes on it and on its type.</summary>
    public IPropertyFilterProvider[] Filters { get; }

    public ModelBindingMessageProvider Messages => Declaration.Receiver.ModelBindingMessageProvider;

    /// <summary>The name in messages. It is null for an element or an action parameter without a display name, as in MVC.</summary>
    public string? DisplayName
    {
        get
        {
            var name = Declaration.FirstOf(part => part.DisplayName) ?? Declaration.Named.PropertyName;
            if (name is not null)
            {
                return name;
            }

            return Declaration.Parameter?.Member is ConstructorInfo ? Name!.InCode : null;
        }
    }

    private NullabilityState Nullability { get; }

    /// <summary>Whether a guard keeps some part of <paramref name="value"/> from being bound, so that it must not be cleared.</summary>
    public bool HoldsGuardedMember(object? value, int depth = Settings.MvcDefaultDepth)
    {
        if (value is null || Plan.For(value).Layout is not { } layout)
        {
            return false;
        }

        // A value that is too deep to search is assumed to hold one.
        if (depth == 0)
        {
            return true;
        }

        if (GuardsMemberOf(layout))
        {
            return true;
        }

        return layout.Members.Any(member =>
            member.Slot.Plan.IsObject && member.Slot.HoldsGuardedMember(member.PeekIn(value), depth - 1)
        );
    }

    /// <summary>Whether an attribute may keep a member of an object in this slot from being bound.</summary>
    public bool GuardsMemberOf(ObjectLayout layout) =>
        Filters.Length > 0 || layout.Filter is not null || layout.Declared.Any(member => member.IsGuarded);

    /// <summary>The plan at which a key ends that starts with this slot's name.</summary>
    public Plan? Resolve(KeyCursor cursor, int depth)
    {
        if (Name is null || !cursor.TrySkipAny(Name.Paths))
        {
            return null;
        }

        return Plan.Resolve(cursor, depth);
    }
}
