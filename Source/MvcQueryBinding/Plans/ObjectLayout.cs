namespace MvcQueryBinding.Plans;

/// <summary>The members of a type and the way to construct it.</summary>
internal sealed class ObjectLayout
{
    private readonly object?[] _defaultArguments;
    private bool _refusesDefaults;

    public ObjectLayout(
        ModelMetadata metadata,
        Construction construction,
        object?[] defaultArguments,
        Member[] members,
        ModelMetadata[] unbound
    )
    {
        Construction = construction;
        _defaultArguments = defaultArguments;
        Members = members;
        Unbound = unbound;
        Filter = metadata.PropertyFilterProvider;
        IsPositionalRecord = metadata.BoundConstructor is not null;
        Table = new MemberTable(members);
        Names = [.. members.Select(member => member.Name.Written)];
        HasSeparateMembers = members.Any(member => member.IsSeparate);
        HasUnreadableMembers = members.Any(member => member is { Argument: >= 0, Getter: null });
        LooksElsewhere = members.Any(member => member.Slot.Source is not null);
    }

    public Construction Construction { get; }

    /// <summary>The constructor's members first, then the others.</summary>
    public Member[] Members { get; }

    /// <summary>The properties that are not bound, and that MVC validates all the same.</summary>
    public ModelMetadata[] Unbound { get; }

    /// <summary>The members that a constructor parameter or its property marks <c>[BindNever]</c>. Their validators still count.</summary>
    public required Member[] NeverBound { get; init; }

    public MemberTable Table { get; }

    public IReadOnlyList<string> Names { get; }

    /// <summary>The type's own <c>[Bind]</c>.</summary>
    public IPropertyFilterProvider? Filter { get; }

    /// <summary>Whether stock MVC binds it through its constructor too.</summary>
    public bool IsPositionalRecord { get; }

    public bool HasSeparateMembers { get; }

    /// <summary>Whether some constructor argument cannot be read back from the instance.</summary>
    public bool HasUnreadableMembers { get; }

    /// <summary>Whether some member has a source or a binder of its own.</summary>
    public bool LooksElsewhere { get; }

    public object?[] DefaultArguments() => _defaultArguments.Length == 0 ? _defaultArguments : [.. _defaultArguments];

    /// <summary>
    /// Whether what is sent for a member reaches the model. A property without a setter must hold one instance that
    /// can be filled; a computed one makes a new instance each time, and whatever is put in that is lost.
    /// </summary>
    public bool CanReceive(Member member) =>
        member.Argument >= 0
        || member.Setter is not null
        || (
            Sample() is { } sample
            && member.PeekIn(sample) is { } held
            && ReferenceEquals(held, member.PeekIn(sample))
            && (member.Slot.Plan is not CollectionPlan collection || collection.Shape.CanRefill(held))
        );

    /// <summary>An instance as an empty query would give it, which shows what the initialisers do. Null if the constructor refuses.</summary>
    public object? Sample()
    {
        try
        {
            return _refusesDefaults ? null : Construction.Create?.Invoke(DefaultArguments());
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            _refusesDefaults = true;
            return null;
        }
    }
}
