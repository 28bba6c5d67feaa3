using System.ComponentModel;
using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>One parameter of an operation, in a form that generated clients can send.</summary>
/// <param name="Name">Its key.</param>
/// <param name="Slot">How it binds.</param>
internal sealed record ApiInput(string Name, Slot Slot)
{
    /// <summary>Null if it may come from anywhere.</summary>
    public BindingSource? Source { get; init; } = Slot.Source;

    /// <summary>The action's parameter that it belongs to. A <see cref="Query{T}"/> has none.</summary>
    public ParameterDescriptor? Parameter { get; init; }

    /// <summary>The name under which ApiExplorer lists it, if it does.</summary>
    public string ListedAs { get; init; } = "";

    public IReadOnlyList<object> Attributes { get; init; } = GetAttributes(Slot);

    /// <summary>What it is when it is left out.</summary>
    public object? Default { get; init; }

    /// <summary>Whether leaving it out is an error.</summary>
    public bool IsRequired { get; init; }

    /// <summary>Whether it is a parameter whose members are listed in its place.</summary>
    public bool IsOpened { get; init; }

    /// <summary>Whether it has <c>[JsonIgnore]</c>, or is inside a member that has.</summary>
    public bool IsIgnoredInJson { get; init; } = Slot.IsIgnoredInJson;

    /// <summary>For a matrix variable, the variable of the template whose segment it is in.</summary>
    public string? Segment { get; init; }

    /// <summary>The single value that it is, or is a list of.</summary>
    public Slot Value => Slot.ValueSlot.Plan is { IsList: true, Element: { } element } ? element.ValueSlot : Slot.ValueSlot;

    public bool IsList => Slot.ValueSlot.Plan.IsList;

    /// <summary>Whether it is one upload or several.</summary>
    public bool IsFile => Value.Plan.IsFile || Slot.Plan.TakesFiles || Source == BindingSource.FormFile;

    public bool IsInForm => IsFile || Source == BindingSource.Form;

    public bool IsManyFiles => IsFile && (IsList || typeof(IEnumerable<IFormFile>).IsAssignableFrom(Slot.Type));

    /// <summary>False if it may come from any value provider.</summary>
    public bool HasOwnSource => Source is not null && Source != BindingSource.Custom;

    /// <summary>Whether it is described as a string of JSON. For more than a list of values, no OpenAPI style works in all generated clients.</summary>
    public bool IsJson => Value.Plan.IsObject || Value.Plan.IsCollection || Value.Plan.IsJson || IsMatrixListOfText;

    public bool IsMatrixList => IsList && Source == FromMatrixAttribute.Source;

    /// <summary>What its attributes say of it in words.</summary>
    public string? Description =>
        Attributes.OfType<DescriptionAttribute>().FirstOrDefault()?.Description
        ?? Slot.Declaration.FirstOf(part => part.Description);

    /// <summary>The model's property that declares it, if one does.</summary>
    public PropertyInfo? Property => Declaration.IdentityOf(Slot.Declaration.Named).PropertyInfo;

    /// <summary>The parameter of the action or handler, if it is one itself.</summary>
    public ParameterInfo? MethodParameter => Slot.Declaration.Parameter is { Member: MethodInfo } parameter ? parameter : null;

    /// <summary>The type that a generator should describe.</summary>
    public Type Type
    {
        get
        {
            if (IsJson)
            {
                return typeof(string);
            }

            if (Value.Plan.IsUntyped)
            {
                return IsList ? typeof(string[]) : typeof(string);
            }

            if (!IsList)
            {
                return Value.Type;
            }

            // The declared list type only fits if neither the list nor its elements are wrappers.
            return Slot.Plan.Element == Value ? Slot.Type : Value.Type.MakeArrayType();
        }
    }

    /// <summary>Whether it is hidden by one of the generators' attributes.</summary>
    public bool IsIgnored => Attributes.Any(IsIgnoreAttribute);

    /// <summary>Clients join a list in a path with encoded commas, and those only separate values that cannot contain one.</summary>
    private bool IsMatrixListOfText =>
        IsMatrixList
        && (
            Value.Plan.Commas != CommaRule.Separates || Attributes.Any(one => one is DelimitedAttribute or NotDelimitedAttribute)
        );

    public static ApiInput Text(string name, PlanCatalog catalog) =>
        new(name, catalog.SlotFor(typeof(string))) { Source = BindingSource.Query };

    public static bool IsIgnoreAttribute(object attribute) =>
        attribute.GetType().Name is "SwaggerIgnoreAttribute" or "OpenApiIgnoreAttribute";

    /// <summary>The <see cref="Type"/>, or text for one that is sent as text although a generator would describe its members.</summary>
    public Type GetTypeWithoutMembers(ModelMetadataProvider metadata)
    {
        // NSwag gives any list the style of a query, which is not valid in a path.
        if (IsMatrixList)
        {
            return typeof(string);
        }

        if (IsJson || Value.Plan.Type == typeof(byte[]) || !metadata.GetMetadataForType(Value.Type).IsComplexType)
        {
            return Type;
        }

        return IsList ? typeof(string[]) : typeof(string);
    }

    /// <summary>Whether ApiExplorer made this entry from it, or from something inside it.</summary>
    public bool Covers(ApiParameterDescription listed)
    {
        if (Parameter is null || listed.ParameterDescriptor != Parameter)
        {
            return false;
        }

        return ListedAs.Length == 0
            || IsListedAs(listed)
            || listed.Name.StartsWith($"{ListedAs}.", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Whether ApiExplorer's entry has the right type already.</summary>
    public bool Fits(ApiParameterDescription listed) => IsListedAs(listed) && listed.ModelMetadata?.ModelType == Type && !IsJson;

    /// <summary>The entry that ApiExplorer should have made.</summary>
    public ApiParameterDescription Describe(ModelMetadataProvider metadata, ApiParameterRouteInfo? route, Type type)
    {
        var isPropertyOfThatType = Slot.Declaration.Named is { PropertyName: not null } property && property.ModelType == type;
        return new()
        {
            Name = Name,
            Source = Source == FromMatrixAttribute.Source ? BindingSource.Path : Source!,
            Type = type,
            ModelMetadata = isPropertyOfThatType ? Slot.Declaration.Named : metadata.GetMetadataForType(type),

            // Generators look a descriptor's name up among the method's parameters, and would describe that type instead.
            ParameterDescriptor = new ParameterDescriptor { Name = $"<{Name}>", ParameterType = type },
            RouteInfo = route,
            IsRequired = IsRequired,
            DefaultValue = Slot.Defaults.IsZero(Default) || IsJson || IsMatrixList ? null : Default,
        };
    }

    /// <summary>A slot's own attributes and, for a wrapper, those of the member that it wraps.</summary>
    private static IReadOnlyList<object> GetAttributes(Slot slot)
    {
        if (slot.ValueSlot == slot)
        {
            return slot.Declaration.Attributes;
        }

        return [.. slot.Declaration.Attributes, .. slot.ValueSlot.Declaration.Attributes];
    }

    private bool IsListedAs(ApiParameterDescription listed) => listed.Name.Equals(ListedAs, StringComparison.OrdinalIgnoreCase);
}
