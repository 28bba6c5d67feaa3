using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Plans;

/// <summary>Describes how a type is sent. Built once; the binders, the validator, the writer and OpenAPI all read it.</summary>
internal abstract class Plan(Type type)
{
    /// <summary>The type, without <see cref="Nullable{T}"/>.</summary>
    public Type Type => type;

    public bool IsText => type == typeof(string);

    public bool TakesFiles { get; } =
        type == typeof(IFormFile)
        || (type != typeof(IFormFileCollection) && typeof(IEnumerable<IFormFile>).IsAssignableFrom(type));

    /// <summary>Whether keys can go on from here, to members, elements or entries.</summary>
    public virtual bool IsComposite => true;

    /// <summary>Reads the type from one text, if it can be sent as one.</summary>
    public virtual ValueParser? Parser => null;

    public virtual CommaRule Commas => Parser?.Commas ?? (IsText ? CommaRule.Text : CommaRule.WholeValueFirst);

    /// <summary>What takes a value under this plan's own key: a list's element, or else itself.</summary>
    public virtual Plan ElementOrSelf => this;

    /// <summary>The slots directly inside a value of this type.</summary>
    public virtual IEnumerable<Slot> Children => [];

    /// <summary>Whether this one pair can be a whole value, as each of <c>ids=1&amp;ids=2</c> is.</summary>
    public virtual bool TakesValue(Pair pair) => false;

    /// <summary>What a key that does not fit should have been.</summary>
    public virtual Message Expected(string key) => Messages.SingleValue.With(key);

    /// <summary>The plan at which the rest of a key ends, or null if it leads nowhere within <paramref name="depth"/> steps.</summary>
    public Plan? Resolve(in KeyCursor cursor, int depth) =>
        cursor.IsLeaf ? this
        : depth <= 0 ? null
        : Follow(cursor, depth - 1);

    /// <summary>The keys under <paramref name="prefix"/> to ask a provider for that only knows MVC's spellings.</summary>
    public virtual IEnumerable<(string Key, Plan Plan)> KeysIn(IValueProvider provider, string prefix) => [];

    /// <summary>The plan of one value, where that depends on its runtime type.</summary>
    public virtual Plan For(object value) => this;

    /// <summary>A value of a plainer type that is sent just as this one is, or null if there is none.</summary>
    public virtual (Plan Plan, object? Value)? Simplify(object value) => null;

    /// <summary>Whether a value is null, in name or in effect.</summary>
    public virtual bool IsNull([NotNullWhen(false)] object? value) => value is null;

    /// <summary>Reads the next segment of a key that goes on.</summary>
    protected virtual Plan? Follow(in KeyCursor cursor, int depth) => null;
}
