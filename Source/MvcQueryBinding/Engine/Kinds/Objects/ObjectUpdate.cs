using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>What is done with an object that is there already: it is changed, copied, or made anew through its constructor.</summary>
/// <param name="ModelOwner">Who put the values there that its members hold.</param>
/// <param name="IsCopy">Whether those values also belong to an original that must stay as it is.</param>
internal sealed record ObjectUpdate(ModelOwner ModelOwner, bool IsCopy)
{
    /// <summary>The object or its copy, unless it is made anew.</summary>
    public object? Instance { get; private init; }

    public ObjectRebuild? Rebuild { get; private init; }

    /// <summary>Whether its members start from their defaults all the same.</summary>
    public bool IsAfresh { get; private init; }

    /// <summary>Null, with an error, if none of them will do.</summary>
    public static ObjectUpdate? Choose(RequestReader reader, in Scope scope, MemberNodes nodes)
    {
        var (layout, (existing, holder, _)) = (nodes.Layout, scope.Existing!);
        var canConstruct = layout.Construction.Create is not null;

        // Stock MVC starts a record afresh, whatever was there. Only what a guard keeps from being bound stays.
        if (layout.IsPositionalRecord && holder != ModelOwner.Caller && canConstruct)
        {
            var guarded = new ObjectRebuild(layout, existing, one =>
                one.IsGuarded || (one.Member is { } member && !nodes.Admits(member))
            );
            return new(ModelOwner.Initialiser, IsCopy: false) { Rebuild = guarded, IsAfresh = true };
        }

        if (!MustCopy(reader, scope, nodes))
        {
            return new(holder, IsCopy: false) { Instance = existing };
        }

        // The app's own object is never put through its constructor again.
        if (holder != ModelOwner.App && canConstruct && nodes.AnyAddressed(reader, scope, static member => member.Argument >= 0))
        {
            var rebuild = new ObjectRebuild(layout, existing, static _ => true);
            var needsConstructor = nodes.AnyAddressed(reader, scope, static member => member.IsConstructorOnly);
            if (rebuild.KeepsEverything() || (needsConstructor && holder == ModelOwner.Initialiser))
            {
                return new(holder, IsCopy: true) { Rebuild = rebuild };
            }

            if (needsConstructor)
            {
                reader.RefuseAll(scope, QueryErrorCode.Validation, Messages.CannotBeCopied.With(Messages.About(scope.Key.Text)));
                return null;
            }
        }

        return new(holder, IsCopy: holder != ModelOwner.App) { Instance = ObjectCopies.Clone(existing) };
    }

    /// <summary>What was declared immutable is copied, as <c>with</c> does, wherever the copy can take the original's place.</summary>
    private static bool MustCopy(RequestReader reader, in Scope scope, MemberNodes nodes) =>
        scope.Existing switch
        {
            { Value: ValueType } or { Access: Access.Shared } => true,
            { Access: Access.Replaceable, ModelOwner: ModelOwner.Caller } => nodes.Layout.IsPositionalRecord
                || nodes.AnyAddressed(reader, scope, static member => member.IsInitOnly || member.IsConstructorOnly),
            { Access: Access.Replaceable, ModelOwner: ModelOwner.Initialiser } => nodes.AnyAddressed(
                reader,
                scope,
                static member => HasImmutablePart(member, [])
            ),
            _ => false,
        };

    private static bool HasImmutablePart(Member member, HashSet<Plan> seen) =>
        member.IsInitOnly
        || member.IsConstructorOnly
        || (
            member.Slot.Plan is { Layout: { } layout } inner
            && seen.Add(inner)
            && layout.Members.Any(one => HasImmutablePart(one, seen))
        );
}
