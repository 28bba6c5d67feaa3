using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Binding;

/// <summary>Who put an existing value where it is.</summary>
internal enum Holder : byte
{
    /// <summary>An initialiser, which may have handed the same object to other requests.</summary>
    Initialiser,

    /// <summary>The app, through <c>TryUpdateModelAsync</c>.</summary>
    App,

    /// <summary>The caller of <see cref="IQueryBinder"/>.</summary>
    Caller,
}

/// <summary>What a binder may do with an existing value.</summary>
internal enum Access : byte
{
    /// <summary>Change it, or return another.</summary>
    Replaceable,

    /// <summary>Only change it, as there is no setter.</summary>
    Fixed,

    /// <summary>Only return another, as it also belongs to an object that must stay as it is.</summary>
    Shared,
}

/// <summary>Where in the model a binder is, and what was sent for that place.</summary>
/// <param name="Node">The pairs that address it. They are consumed: a binder moves and reorders the cursors.</param>
/// <param name="Key">The ModelState key.</param>
internal readonly record struct Scope(KeyNode Node, ModelKey Key)
{
    /// <summary>The allowed, disallowed and required fields of a call by hand.</summary>
    public FieldRules? Fields { get; init; }

    /// <summary>The object or collection that is there already.</summary>
    public object? Existing { get; init; }

    public Holder Holder { get; init; }

    public Access Access { get; init; }

    /// <summary>Whether this is the model that MVC asked for, which exists even if nothing was sent.</summary>
    public bool IsTopLevel { get; init; }

    /// <summary>Whether the model shares the query's top level with everything else, as there is no key of its own.</summary>
    public bool IsUnprefixed => IsTopLevel && Key.Text.Length == 0;

    /// <summary>Whether only some of what lies below may be bound, so that nothing is made here unless some of that was sent.</summary>
    public bool IsPartlyAllowed => Fields is { IsAllowed: false };

    /// <summary>The scope of an element that is there already and must keep its guarded members.</summary>
    public Scope Keeping(object? element, in Scope owner) =>
        this with
        {
            Existing = element,
            Holder = owner.Holder,
            Access = owner.Access == Access.Shared ? Access.Shared : Access.Replaceable,
        };
}
