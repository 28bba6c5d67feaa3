using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Plans;

/// <summary>
/// Describes how a type is sent, much as <see cref="ModelMetadata"/> describes how it is declared. Each <see cref="PlanKind"/>
/// has a class of its own, and <see cref="PlanCatalog"/> makes one plan for each type. This part says what the type is made of.
/// </summary>
internal abstract partial class Plan(Type type, PlanKind kind)
{
    /// <summary>The type, without <see cref="Nullable{T}"/>.</summary>
    public Type Type => type;

    public bool IsText => type == typeof(string);

    /// <summary>Whether MVC's own binder for uploads would take the type.</summary>
    public bool TakesFiles { get; } = type == typeof(IFormFile) || IsListOfFiles(type);

    public bool IsScalar => kind == PlanKind.Scalar;
    public bool IsFile => kind == PlanKind.File;
    public bool IsObject => kind == PlanKind.Object;
    public bool IsList => kind == PlanKind.List;
    public bool IsDictionary => kind == PlanKind.Dictionary;
    public bool IsUntyped => kind == PlanKind.Untyped;
    public bool IsForeign => kind == PlanKind.Foreign;
    public bool IsCollection => IsList || IsDictionary;

    /// <summary>Whether it is untyped and holds JSON, so that JSON in a value is parsed.</summary>
    public bool IsJson => IsUntyped && type != typeof(object);

    /// <summary>Whether keys can go on from here, to members, elements or entries.</summary>
    public bool IsComposite => !IsScalar && !IsFile;

    /// <summary>Reads the type from one text, if it can be sent as one.</summary>
    public virtual ValueParser? Parser => null;

    /// <summary>The slots directly inside a value of this type.</summary>
    public virtual IEnumerable<Slot> Children => [];

    /// <summary>Why binding cannot make a new one, if that is so.</summary>
    public virtual Message? CreationProblem => null;

    /// <summary>The members and the constructor of an object.</summary>
    public virtual ObjectLayout? Layout => null;

    /// <summary>Builds and enumerates a collection.</summary>
    public virtual CollectionShape? Shape => null;

    /// <summary>The element of a list, or the value of a dictionary's entry.</summary>
    public virtual Slot? Element => null;

    /// <summary>A dictionary's key as a value of its own, as in <c>meta[0].key=k</c>.</summary>
    public virtual Slot? Key => null;

    /// <summary>A dictionary's key as part of a name, as in <c>meta[k]=v</c>. Null if it cannot be sent as one text.</summary>
    public virtual Slot? KeyInName => null;

    /// <summary>What takes a value under this plan's own key: a list's element, or else itself.</summary>
    public virtual Plan ElementOrSelf => this;

    /// <summary>Null unless the type can be sent as the value of its only member.</summary>
    public virtual Wrapper? Wrapper => null;

    /// <summary>Whether an object's members lead back to it, at any depth and through any collection.</summary>
    public virtual bool ContainsItself => false;

    /// <summary>Binds to the name of one of the <see cref="Variants"/>.</summary>
    public virtual Slot? Discriminator => null;

    /// <summary>The derived types that a request may choose among.</summary>
    public virtual IReadOnlyList<Variant> Variants => [];

    private static bool IsListOfFiles(Type type) =>
        type != typeof(IFormFileCollection) && typeof(IEnumerable<IFormFile>).IsAssignableFrom(type);
}
