using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Tells an <see cref="ObjectTarget"/> what to do with an object that is there already: change it, change a copy, or make
/// it anew through its constructor.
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
    public static ObjectUpdate? Choose(RequestReader reader, in Scope scope, MemberNodes nodes)
    {
        var layout = nodes.Layout;
        var existing = scope.Existing!.Value;
        var owner = scope.Existing.ModelOwner;
        var canConstruct = layout.Construction.Create is not null;

        // Stock MVC starts a record afresh, whatever was there. Only what a guard keeps from being bound stays.
        if (layout.IsPositionalRecord && owner != ModelOwner.Caller && canConstruct)
        {
            var keepingGuarded = new ObjectRebuild(layout, existing, keeps: declared => IsGuarded(declared, nodes));
            return new(ModelOwner.Initialiser, IsCopy: false) { Rebuild = keepingGuarded, StartsFromDefaults = true };
        }

        if (!MustCopy(reader, scope, nodes))
        {
            return new(owner, IsCopy: false) { Instance = existing };
        }

        // The app's own object is never put through its constructor again.
        var mayRebuild = owner != ModelOwner.App && canConstruct;
        if (mayRebuild && nodes.AnyAddressed(reader, scope, static member => member.Argument >= 0))
        {
            var rebuild = new ObjectRebuild(layout, existing, keeps: static _ => true);
            var needsConstructor = nodes.AnyAddressed(reader, scope, static member => member.IsConstructorOnly);
            if (rebuild.KeepsEverything() || (needsConstructor && owner == ModelOwner.Initialiser))
            {
                return new(owner, IsCopy: true) { Rebuild = rebuild };
            }

            if (needsConstructor)
            {
                reader.RefuseAll(scope, QueryErrorCode.Validation, Messages.CannotBeCopied.With(Messages.About(scope.Key.Text)));
                return null;
            }
        }

        return new(owner, IsCopy: owner != ModelOwner.App) { Instance = ObjectCopies.Clone(existing) };
    }

    private static bool IsGuarded(DeclaredMember declared, MemberNodes nodes) =>
        declared.IsGuarded || (declared.Member is { } member && !nodes.PassesFilter(member));

    /// <summary>What was declared immutable is copied, as <c>with</c> does, wherever the copy can take the original's place.</summary>
    private static bool MustCopy(RequestReader reader, in Scope scope, MemberNodes nodes)
    {
        var existing = scope.Existing!;
        if (existing.Value is ValueType || existing.Access == Access.Shared)
        {
            return true;
        }

        if (existing.Access == Access.Fixed || existing.ModelOwner == ModelOwner.App)
        {
            return false;
        }

        if (existing.ModelOwner == ModelOwner.Caller)
        {
            return nodes.Layout.IsPositionalRecord || nodes.AnyAddressed(reader, scope, static member => member.IsImmutable);
        }

        // An initialiser may hand the same object to other requests, so an immutable part at any depth counts.
        return nodes.AnyAddressed(reader, scope, static member => member.HasImmutablePart);
    }
}
