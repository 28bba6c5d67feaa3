namespace MvcQueryBinding.Plans;

/// <summary>
/// The members of a type and the way to construct it. Binders, validation, the writer and OpenAPI get it from
/// <see cref="Plan.Layout"/>.
/// </summary>
internal sealed class ObjectLayout
{
    private readonly SlotDefaults[] _argumentDefaults;
    private bool _refusesDefaults;

    public ObjectLayout(ModelMetadata metadata, Construction construction, DeclaredMember[] declared)
    {
        Construction = construction;
        Declared = declared;
        Members = [.. declared.Where(candidate => !candidate.IsGuarded).Select(candidate => candidate.Member).OfType<Member>()];
        Arguments = [.. declared.Take(construction.Parameters.Length).Select(parameter => parameter.Member!)];
        _argumentDefaults = Array.ConvertAll(Arguments, member => member.Slot.Defaults);
        Filter = metadata.PropertyFilterProvider;
        IsPositionalRecord = metadata.BoundConstructor is not null;
        Table = new MemberTable(Members);
        HasUnreadableArguments = Arguments.Any(member => member.Getter is null);
    }

    public Construction Construction { get; }

    /// <summary>All members, bound or not, in the order that MVC validates them: the constructor's first.</summary>
    public DeclaredMember[] Declared { get; }

    /// <summary>The members that a request can address, in the same order.</summary>
    public Member[] Members { get; }

    /// <summary>One for each of the constructor's parameters, guarded or not.</summary>
    public Member[] Arguments { get; }

    public MemberTable Table { get; }

    /// <summary>The names of <see cref="Members"/> as a client would send them.</summary>
    public IReadOnlyList<string> Names => field ??= [.. Members.Select(member => member.Name.Written)];

    /// <summary>The type's own <c>[Bind]</c>.</summary>
    public IPropertyFilterProvider? Filter { get; }

    /// <summary>Whether stock MVC binds it through its constructor too.</summary>
    public bool IsPositionalRecord { get; }

    /// <summary>Whether some constructor argument cannot be read back from the instance.</summary>
    public bool HasUnreadableArguments { get; }

    /// <summary>The constructor's arguments as they are when nothing is sent. The caller may overwrite them.</summary>
    public object?[] DefaultArguments()
    {
        if (Arguments.Length == 0)
        {
            return [];
        }

        return Array.ConvertAll(_argumentDefaults, defaults => defaults.Stated);
    }

    /// <summary>
    /// Whether what is sent for a member reaches the model. A property without a setter must hold one instance that
    /// can be filled; a computed one makes a new instance each time, and whatever is put in that is lost.
    /// </summary>
    public bool CanReceive(Member member) => member.IsSettable || CanReceive(member, Sample());

    /// <summary>Whether what is sent for a member would reach <paramref name="instance"/>.</summary>
    public static bool CanReceive(Member member, object? instance)
    {
        if (member.IsSettable)
        {
            return true;
        }

        // The property is read twice, to tell a stored instance from one that is computed each time.
        var value = member.PeekIn(instance);
        if (value is null || !ReferenceEquals(value, member.PeekIn(instance)))
        {
            return false;
        }

        if (member.Slot.Plan.Shape is { } shape)
        {
            return shape.IsFilledByMvc && shape.CanRefill(value);
        }

        return true;
    }

    /// <summary>An instance as an empty query would give it, which shows what the initialisers do. Null if the constructor throws.</summary>
    public object? Sample()
    {
        if (_refusesDefaults)
        {
            return null;
        }

        var sample = AppCode.TryRun(() => Construction.Create?.Invoke(DefaultArguments()));
        _refusesDefaults = sample is null;
        return sample;
    }
}
