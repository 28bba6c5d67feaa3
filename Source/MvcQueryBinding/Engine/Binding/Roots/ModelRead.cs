using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Says that a model is read from the query, and under which keys. A cache has to vary by those.</summary>
internal sealed class ModelRead : IEquatable<ModelRead>
{
    private readonly string _prefixesAsText;

    /// <param name="plan">The model.</param>
    /// <param name="names">The names that it may be sent under.</param>
    /// <param name="isNameOptional">Whether it may also be sent under none.</param>
    public ModelRead(Plan plan, string[][] names, bool isNameOptional)
    {
        Plan = plan;
        string[] noPrefix = [];
        Prefixes = isNameOptional && plan.IsComposite ? [.. names, noPrefix] : names;
        _prefixesAsText = string.Join('&', Prefixes.Select(path => string.Join('.', path)));
    }

    public Plan Plan { get; }

    public string[][] Prefixes { get; }

    /// <summary>Describes how a model is read, or returns null if nothing of it can come from the query.</summary>
    /// <param name="slot">The parameter, or the type that is bound manually.</param>
    /// <param name="plan">How it is sent.</param>
    /// <param name="source">Where MVC takes it from.</param>
    /// <param name="givenName">The prefix that an attribute, a convention or a caller gave.</param>
    public static ModelRead? Of(Slot slot, Plan plan, BindingSource? source, string? givenName)
    {
        var isFromQuery = source is null || source == BindingSource.Custom || source.CanAcceptDataFrom(BindingSource.Query);

        // An object from another source may still have a [FromQuery] member.
        if (!isFromQuery && !plan.ElementOrSelf.IsObject)
        {
            return null;
        }

        var hasOwnName = slot.Name is not null && (givenName is null || givenName == slot.Name.Declared);
        var names = hasOwnName ? slot.Name!.Paths : [Segment.Split(givenName ?? "")];
        return new(plan, names, isNameOptional: givenName is null);
    }

    public bool Equals(ModelRead? other) => other?.Plan == Plan && other._prefixesAsText == _prefixesAsText;

    public override bool Equals(object? obj) => Equals(obj as ModelRead);

    public override int GetHashCode() => HashCode.Combine(Plan, _prefixesAsText);
}
