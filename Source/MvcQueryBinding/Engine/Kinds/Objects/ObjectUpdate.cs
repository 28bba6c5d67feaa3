using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Carries out an <see cref="UpdateRule"/>: it gives an <see cref="ObjectTarget"/> the existing object, a copy of it, or the
/// arguments to construct it again.
/// </summary>
/// <param name="ModelOwner">Who put the values there that its members hold.</param>
/// <param name="IsCopy">Whether those values also belong to an original that must stay as it is.</param>
internal sealed record ObjectUpdate(ModelOwner ModelOwner, bool IsCopy)
{
    /// <summary>The object or its copy, unless it is made anew.</summary>
    public object? Instance { get; private init; }

    public ObjectRebuild? Rebuild { get; private init; }

    /// <summary>Whether its members start from their defaults, as a new object's do.</summary>
    public bool StartsFromDefaults { get; private init; }

    /// <summary>Returns null, with an error, if the object can be neither changed nor copied.</summary>
    public static ObjectUpdate? Choose(BindingOperation operation, in Location location, MemberNodes nodes)
    {
        var layout = nodes.Layout;
        var (existing, owner, access) = location.Existing!;
        var rule = new UpdateRule(owner, access, FindSent(operation, location, nodes))
        {
            IsStruct = existing is ValueType,
            IsPositionalRecord = layout.IsPositionalRecord,
            CanConstruct = layout.Construction.Create is not null,
        };
        var rebuild = rule.MayRebuild ? new ObjectRebuild(layout, existing, keeps: static _ => true) : null;
        switch (rule.Decide(rebuild?.KeepsEverything() == true))
        {
            case UpdateAction.Change:
                return new(owner, IsCopy: false) { Instance = existing };
            case UpdateAction.Copy:
                return new(owner, IsCopy: owner != ModelOwner.App) { Instance = ObjectCopies.Clone(existing) };
            case UpdateAction.Rebuild:
                return new(owner, IsCopy: true) { Rebuild = rebuild };
            case UpdateAction.Restart:
                return Restart(existing, nodes);
            default:
                operation.RejectAll(
                    location,
                    QueryErrorCode.Validation,
                    Messages.CannotBeCopied.With(Messages.About(location.Key.Text))
                );
                return null;
        }
    }

    private static ObjectUpdate Restart(object existing, MemberNodes nodes)
    {
        bool IsGuarded(DeclaredMember declared) =>
            declared.IsGuarded || (declared.Member is { } member && !nodes.PassesFilter(member));

        return new(ModelOwner.Initialiser, IsCopy: false)
        {
            Rebuild = new(nodes.Layout, existing, keeps: IsGuarded),
            StartsFromDefaults = true,
        };
    }

    /// <summary>The objects that the app hands to <c>TryUpdateModelAsync</c> are treated alike whatever was sent.</summary>
    private static SentMembers FindSent(BindingOperation operation, in Location location, MemberNodes nodes)
    {
        if (location.Existing!.ModelOwner == ModelOwner.App)
        {
            return SentMembers.None;
        }

        var sent = SentMembers.None;
        sent |= nodes.AnyAddressed(operation, location, static member => member.Argument >= 0)
            ? SentMembers.Argument
            : SentMembers.None;
        if (nodes.AnyAddressed(operation, location, static member => member.HasImmutablePart))
        {
            sent |= SentMembers.WithImmutablePart;
            sent |= nodes.AnyAddressed(operation, location, static member => member.IsImmutable)
                ? SentMembers.Immutable
                : SentMembers.None;
            sent |= nodes.AnyAddressed(operation, location, static member => member.IsConstructorOnly)
                ? SentMembers.ConstructorOnly
                : SentMembers.None;
        }

        return sent;
    }
}
