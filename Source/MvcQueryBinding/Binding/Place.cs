using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Where in the model a binder is.</summary>
/// <param name="Key">The ModelState key.</param>
/// <param name="Lookup">
/// The key to ask opaque providers for, made of declared names. It is null when there are none, and inside an element
/// whose position differs from the index that was sent.
/// </param>
/// <param name="Depth">How many segments lead here.</param>
/// <param name="Fields">The allowed, disallowed and required fields of a call by hand.</param>
internal readonly record struct Place(string Key, string? Lookup, int Depth, FieldRules? Fields)
{
    /// <summary>Whether this is the model that MVC asked for, which exists even if nothing was sent.</summary>
    public bool IsRoot { get; init; }

    /// <summary>Whether the model shares the query's top level with everything else, as there is no key of its own.</summary>
    public bool IsUnprefixed => IsRoot && Key.Length == 0;

    /// <summary>The keys of this object's members, if they are known in advance.</summary>
    public string[]? MemberKeys { get; init; }

    /// <summary>Whether the value here also belongs to an object that is being copied, and so must not be changed in place.</summary>
    public bool IsShared { get; init; }

    /// <summary>Whether only some of what lies below may be bound, so that the value here must not be replaced as a whole.</summary>
    public bool IsPartlyAllowed => Fields is { IsAllowed: false };

    public string? LookupOf(SlotName member) =>
        Lookup is null ? null : ModelNames.CreatePropertyModelName(Lookup, member.Declared);

    public Place Element(string key, string? label, string? lookupSuffix) =>
        new(
            key,
            Lookup is null || lookupSuffix is null ? null : Lookup + lookupSuffix,
            Depth + 1,
            Fields?.EnterElement(label ?? "")
        );
}
