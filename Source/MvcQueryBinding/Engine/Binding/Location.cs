using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Where in the model a binder is, and what was sent for that place. For <c>lines[4][qty]=2</c>, the row's binder gets the key
/// <c>Lines[0]</c> and a node in which <c>[qty]</c> is still to be read. Each binder makes one for each of its children.
/// </summary>
/// <param name="Node">The pairs that address it. They are consumed: a binder moves and reorders the cursors.</param>
/// <param name="Key">The ModelState key.</param>
/// <param name="Fields">The allowed, disallowed and required fields of a manual call.</param>
/// <param name="Existing">What is there already.</param>
internal readonly record struct Location(KeyNode Node, ModelKey Key, FieldRules? Fields = null, ExistingValue? Existing = null)
{
    /// <summary>The object that this is a member of, once it has been constructed.</summary>
    public object? Owner { get; init; }

    /// <summary>Whether this is the model that MVC asked for, which exists even if nothing was sent.</summary>
    public bool IsTopLevel => Key.IsTopLevel;

    /// <summary>Whether the model shares the query's top level with everything else, as there is no key of its own.</summary>
    public bool IsUnprefixed => IsTopLevel && Key.Text.Length == 0;

    /// <summary>Whether only some of what lies below may be bound, so that nothing is made here unless some of that was sent.</summary>
    public bool IsPartlyAllowed => Fields is { IsAllowed: false };

    /// <summary>Whether the field lists, if there are any, let a value be bound here, whole or in part.</summary>
    public bool Admits(Plan plan) => Fields is null || Fields.Admits(plan);
}
