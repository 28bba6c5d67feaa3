namespace MvcQueryBinding.Plans;

/// <summary>A property or constructor parameter, whether or not it is bound.</summary>
/// <param name="Metadata">The property, if there is one.</param>
/// <param name="Member">Null for a property that is neither bound nor passed to the constructor.</param>
/// <param name="IsGuarded">Whether an attribute forbids binding it.</param>
internal sealed record DeclaredMember(ModelMetadata Metadata, Member? Member, bool IsGuarded);

/// <summary>The members of a type and the way to construct it.</summary>
internal sealed class ObjectLayout
{
    private readonly SlotDefaults[] _defaults;
    private bool _refusesDefaults;

    public ObjectLayout(ModelMetadata metadata, Construction construction, DeclaredMember[] declared)
    {
        (Construction, Declared) = (construction, declared);
        Members = [.. declared.Where(one => !one.IsGuarded).Select(one => one.Member).OfType<Member>()];
        Arguments = [.. declared.Take(construction.Parameters.Length).Select(one => one.Member!)];
        _defaults = Array.ConvertAll(Arguments, member => member.Slot.Defaults);
        Filter = metadata.PropertyFilterProvider;
        IsPositionalRecord = metadata.BoundConstructor is not null;
        Table = new MemberTable(Members);
        HasUnreadableArguments = Arguments.Any(member => member.Getter is null);
    }

    public Construction Construction { get; }

    /// <summary>All of them in the order that MVC validates them: the constructor's first.</summary>
    public DeclaredMember[] Declared { get; }

    /// <summary>Those that a request can address, in the same order.</summary>
    public Member[] Members { get; }

    /// <summary>One for each of the constructor's parameters, guarded or not.</summary>
    public Member[] Arguments { get; }

    public MemberTable Table { get; }

    public IReadOnlyList<string> Names => field ??= [.. Members.Select(member => member.Name.Written)];

    /// <summary>The type's own <c>[Bind]</c>.</summary>
    public IPropertyFilterProvider? Filter { get; }

    /// <summary>Whether stock MVC binds it through its constructor too.</summary>
    public bool IsPositionalRecord { get; }

    /// <summary>Whether some constructor argument cannot be read back from the instance.</summary>
    public bool HasUnreadableArguments { get; }

    public object?[] DefaultArguments()
    {
        if (Arguments.Length == 0)
        {
            return [];
        }

        var arguments = new object?[_defaults.Length];
        var slots = arguments.AsSpan();
        for (var i = 0; i < slots.Length; i++)
        {
            slots[i] = _defaults[i].Stated;
        }

        return arguments;
    }

    /// <summary>
    /// Whether what is sent for a member reaches the model. A property without a setter must hold one instance that
    /// can be filled; a computed one makes a new instance each time, and whatever is put in that is lost.
    /// </summary>
    public bool CanReceive(Member member) => member.IsSettable || CanReceive(member, Sample());

    /// <summary>The same, as one instance shows it.</summary>
    public static bool CanReceive(Member member, object? instance)
    {
        if (member.IsSettable)
        {
            return true;
        }

        var held = member.PeekIn(instance);
        if (held is null || !ReferenceEquals(held, member.PeekIn(instance)))
        {
            return false;
        }

        return member.Slot.Plan.Shape is not { } shape || (shape.IsFilledByMvc && shape.CanRefill(held));
    }

    /// <summary>An instance as an empty query would give it, which shows what the initialisers do. Null if the constructor refuses.</summary>
    public object? Sample()
    {
        var sample = _refusesDefaults ? null : AppCode.TryRun(() => Construction.Create?.Invoke(DefaultArguments()));
        _refusesDefaults = sample is null;
        return sample;
    }
}
