using MvcQueryBinding.Binding;

namespace MvcQueryBinding.Kinds;

/// <summary>What becomes of an object that a slot holds before it is bound.</summary>
internal enum UpdateAction
{
    /// <summary>Its setters are called.</summary>
    Change,

    /// <summary>The setters of a clone are called, as <c>with</c> does.</summary>
    Copy,

    /// <summary>Its constructor is called again, with the old values for what was not sent.</summary>
    Rebuild,

    /// <summary>A new object starts from its defaults. Only guarded members keep their values.</summary>
    Restart,

    /// <summary>The request gets an error.</summary>
    Reject,
}

/// <summary>The kinds of member that a request has values for.</summary>
[Flags]
internal enum SentMembers
{
    None = 0,

    /// <summary>One that is immutable, or that has an immutable member at any depth inside it.</summary>
    WithImmutablePart = 1,

    /// <summary>One that is <c>init</c>-only, or that only the constructor sets.</summary>
    Immutable = 2,

    /// <summary>One that is a parameter of the constructor.</summary>
    Argument = 4,

    /// <summary>One that only the constructor sets.</summary>
    ConstructorOnly = 8,
}

/// <summary>Decides for <see cref="ObjectUpdate"/> what becomes of an existing object.</summary>
/// <param name="Owner">Who put the object there.</param>
/// <param name="Access">Whether it may be changed or replaced.</param>
/// <param name="Sent">What the request has values for.</param>
internal readonly record struct UpdateRule(ModelOwner Owner, Access Access, SentMembers Sent)
{
    public bool IsStruct { get; init; }
    public bool IsPositionalRecord { get; init; }
    public bool CanConstruct { get; init; }

    /// <summary>Whether the answer depends on a trial run of the constructor.</summary>
    public bool MayRebuild =>
        !Restarts && MustCopy && Owner != ModelOwner.App && CanConstruct && Sent.HasFlag(SentMembers.Argument);

    /// <summary>Stock MVC starts a record afresh, whatever was there.</summary>
    private bool Restarts => IsPositionalRecord && Owner != ModelOwner.ManualCall && CanConstruct;

    /// <summary>What was declared immutable is copied wherever the copy can take the original's place.</summary>
    private bool MustCopy
    {
        get
        {
            if (IsStruct || Access == Access.Shared)
            {
                return true;
            }

            if (Access == Access.Fixed || Owner == ModelOwner.App)
            {
                return false;
            }

            // An initialiser may hand the same object to other requests, so there an immutable part at any depth counts.
            return Owner == ModelOwner.ManualCall
                ? IsPositionalRecord || Sent.HasFlag(SentMembers.Immutable)
                : Sent.HasFlag(SentMembers.WithImmutablePart);
        }
    }

    /// <param name="rebuildKeepsEverything">Whether the constructor, given the object's own values, makes an equal object.</param>
    public UpdateAction Decide(bool rebuildKeepsEverything)
    {
        if (Restarts)
        {
            return UpdateAction.Restart;
        }

        if (!MayRebuild)
        {
            return MustCopy ? UpdateAction.Copy : UpdateAction.Change;
        }

        if (rebuildKeepsEverything)
        {
            return UpdateAction.Rebuild;
        }

        if (!Sent.HasFlag(SentMembers.ConstructorOnly))
        {
            return UpdateAction.Copy;
        }

        // The caller's object would lose some of its state, where an initialiser's is only a default.
        return Owner == ModelOwner.Initialiser ? UpdateAction.Rebuild : UpdateAction.Reject;
    }
}
