using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>The object being bound: first its constructor's arguments, and then the instance.</summary>
internal struct ObjectTarget
{
    private readonly ObjectLayout _layout;
    private readonly int _errorsBefore;
    private ObjectRebuild? _rebuild;

    private ObjectTarget(RequestReader reader, ObjectLayout layout) => (_layout, _errorsBefore) = (layout, reader.ErrorCount);

    public object? Instance { get; private set; }

    public object?[]? Arguments { get; private init; }

    /// <summary>Who put the values there that its members hold.</summary>
    public Holder Holder { get; private init; }

    /// <summary>Whether those values also belong to an original that must stay as it is.</summary>
    public bool IsCopy { get; private init; }

    /// <summary>Whether the members start from their defaults, and not from an existing object.</summary>
    public bool IsNew { get; private init; }

    /// <summary>Decides whether to make a new object, to change the existing one or to copy it. Null if none of them will do.</summary>
    public static ObjectTarget? Open(RequestReader reader, in Scope scope, ObjectLayout layout, ref MemberNodes nodes) =>
        scope.Existing is null
            ? new(reader, layout) { Arguments = layout.DefaultArguments(), IsNew = true }
            : Update(reader, scope, layout, nodes);

    public readonly bool CanReplace(Member member) => member.Setter is not null || Instance is null;

    /// <summary>What a member holds now. A getter may well throw on an object that is only half bound.</summary>
    public readonly object? ValueOf(RequestReader reader, Member member, ModelKey key)
    {
        try
        {
            return Instance is null ? Arguments![member.Argument] : member.Getter?.Invoke(Instance);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            reader.Log(key, exception);
            return null;
        }
    }

    public bool TryConstruct(RequestReader reader, ModelKey key)
    {
        try
        {
            Instance = _rebuild is null ? _layout.Construction.Create!(Arguments!) : _rebuild.Construct(Arguments!);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // When an argument failed to bind, the constructor's complaint about its stand-in would only mislead.
            if (reader.ErrorCount == _errorsBefore)
            {
                reader.RefuseThrown(key, exception);
            }
            else
            {
                reader.Log(key, exception);
            }

            return false;
        }

        if (_layout.HasUnreadableArguments)
        {
            reader.Note().AddArguments(key.Text, Instance, Arguments!);
        }

        return true;
    }

    private static ObjectTarget? Update(RequestReader reader, in Scope scope, ObjectLayout layout, MemberNodes nodes)
    {
        var (existing, holder) = (scope.Existing!, scope.Holder);
        var blank = new ObjectTarget(reader, layout) { Holder = holder };

        // Stock MVC starts a record afresh, whatever was there. Only what a guard keeps from being bound stays.
        if (layout.IsPositionalRecord && holder != Holder.Caller && layout.Construction.Create is not null)
        {
            var guarded = new ObjectRebuild(layout, existing, one =>
                one.IsGuarded || (one.Member is { } member && !nodes.Admits(member))
            );
            return blank with { _rebuild = guarded, Arguments = guarded.Arguments(), Holder = Holder.Initialiser, IsNew = true };
        }

        if (!MustCopy(reader, scope, layout, nodes))
        {
            return blank with { Instance = existing };
        }

        // The app's own object is never put through its constructor again.
        var copy = blank with { IsCopy = holder != Holder.App };
        if (
            holder != Holder.App
            && layout.Construction.Create is not null
            && nodes.AnyAddressed(reader, scope, static member => member.Argument >= 0)
        )
        {
            var rebuild = new ObjectRebuild(layout, existing, static _ => true);
            var needsConstructor = nodes.AnyAddressed(reader, scope, static member => member.IsConstructorOnly);
            if (rebuild.KeepsEverything() || (needsConstructor && holder == Holder.Initialiser))
            {
                return copy with { _rebuild = rebuild, Arguments = rebuild.Arguments() };
            }

            if (needsConstructor)
            {
                reader.RefuseAll(scope, QueryErrorCode.Validation, Messages.CannotBeCopied.With(Messages.About(scope.Key.Text)));
                return null;
            }
        }

        return copy with
        {
            Instance = ObjectCopies.Clone(existing),
        };
    }

    /// <summary>What was declared immutable is copied, as <c>with</c> does, wherever the copy can take the original's place.</summary>
    private static bool MustCopy(RequestReader reader, in Scope scope, ObjectLayout layout, MemberNodes nodes) =>
        scope.Existing is ValueType
        || scope.Access == Access.Shared
        || (
            scope.Access == Access.Replaceable
            && scope.Holder switch
            {
                Holder.Caller => layout.IsPositionalRecord
                    || nodes.AnyAddressed(reader, scope, static member => member.IsInitOnly || member.IsConstructorOnly),
                Holder.Initialiser => nodes.AnyAddressed(reader, scope, static member => HasImmutablePart(member, [])),
                _ => false,
            }
        );

    private static bool HasImmutablePart(Member member, HashSet<Plan> seen) =>
        member.IsInitOnly
        || member.IsConstructorOnly
        || (
            member.Slot.Plan is ObjectPlan inner
            && seen.Add(inner)
            && inner.Layout.Members.Any(one => HasImmutablePart(one, seen))
        );
}
