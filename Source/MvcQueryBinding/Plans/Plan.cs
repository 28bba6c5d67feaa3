using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Plans;

/// <summary>How a type is bound. Built once; the binders, the validator, the writer and OpenAPI all read it.</summary>
internal abstract class Plan(Type type)
{
    /// <summary>The type, without <see cref="Nullable{T}"/>.</summary>
    public Type Type => type;

    public bool TakesFiles { get; } = type == typeof(IFormFile) || (type != typeof(IFormFileCollection) && typeof(IEnumerable<IFormFile>).IsAssignableFrom(type));

    /// <summary>The slots directly inside a value of this type.</summary>
    public virtual IEnumerable<Slot> Children => [];
}

/// <summary>A type that binds from one value.</summary>
/// <param name="type">The type.</param>
/// <param name="parser">Reads and writes it.</param>
/// <param name="flagList">For a flags enum, the plan of a list of its members, which is another way to send it.</param>
internal sealed class ScalarPlan(Type type, ValueParser parser, Lazy<Slot>? flagList = null) : Plan(type)
{
    public ValueParser Parser => parser;

    public bool IsText { get; } = parser is TextParser;

    public bool IsFlags { get; } = type.IsEnum && type.IsDefined(typeof(FlagsAttribute), inherit: false);

    public Slot? FlagList => flagList?.Value;
}

/// <summary>An upload: the file itself, or its content as text or bytes.</summary>
internal sealed class FilePlan(Type type) : Plan(type)
{
    public bool IsContent => Type == typeof(string) || Type == typeof(byte[]);
}

/// <summary>A type or member that another binder has claimed: the app's own, or MVC's for a header, a service or the body.</summary>
internal sealed class ForeignPlan(IModelBinder binder, ModelMetadata metadata) : Plan(metadata.UnderlyingOrModelType)
{
    public IModelBinder Binder => binder;

    /// <summary>The metadata that the binder was made for.</summary>
    public ModelMetadata Metadata => metadata;
}

internal abstract class CollectionPlan(Type type, CollectionShape shape) : Plan(type)
{
    public CollectionShape Shape => shape;
}

internal sealed class ListPlan(Type type, CollectionShape shape, PlanHints hints, Lazy<Slot> element) : CollectionPlan(type, shape)
{
    public char? Delimiter => hints.Delimiter;

    public bool IsNeverSplit => hints.IsNeverSplit;

    public Slot Element => element.Value;

    public override IEnumerable<Slot> Children => [Element];
}

/// <param name="type">The type.</param>
/// <param name="shape">Builds it.</param>
/// <param name="keyParser">Reads the key of <c>meta[key]=value</c>, unless the key's type is itself complex.</param>
/// <param name="key">The key of <c>meta[0].key=k</c>.</param>
/// <param name="value">The value, in either spelling.</param>
internal sealed class DictionaryPlan(Type type, DictionaryShape shape, ValueParser? keyParser, Lazy<Slot> key, Lazy<Slot> value) : CollectionPlan(type, shape)
{
    public new DictionaryShape Shape => (DictionaryShape)base.Shape;

    public ValueParser? KeyParser => keyParser;

    public Slot Key => key.Value;

    public Slot Value => value.Value;

    public override IEnumerable<Slot> Children => [Value];
}

/// <summary>A type with members. They are described on first use, which is what lets a type contain itself.</summary>
internal sealed class ObjectPlan(Type type, Lazy<ObjectLayout> layout) : Plan(type)
{
    public ObjectLayout Layout => layout.Value;

    public override IEnumerable<Slot> Children => Layout.Members.Select(member => member.Slot);
}
