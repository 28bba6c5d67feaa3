using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Binds an object: decides whether it is there at all, and if so binds its members one after another. Given the keys
/// <c>[sku]</c> and <c>[qty]</c> that are left of <c>lines[4][sku]</c> and <c>lines[4][qty]</c>, it has
/// <see cref="MemberNodes"/> sort them by member, and each <see cref="MemberBinder"/> puts its value into an
/// <see cref="ObjectTarget"/>. <see cref="WrapperBinder{T}"/> and <see cref="DerivedBinder{T}"/> use its public methods.
/// </summary>
internal sealed class ObjectBinder<T>(Slot slot, ObjectPlan plan, BinderComposer composer) : TypeBinder<T>
{
    /// <summary>Composed on first use, which is what lets a type contain itself.</summary>
    private MemberBinders Members => field ??= composer.GetOrCreate(plan.Layout, () => new MemberBinders(plan, composer));

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        var members = Members;
        if (location.Node.IsEmpty && !location.IsTopLevel && !members.AnyHasOwnSource)
        {
            return BindingStatus.Absent;
        }

        if (members.Layout.Construction.Problem is { } problem && location.Existing is null)
        {
            return BindUncreatable(operation, location, problem);
        }

        var ownValue = OwnValues.Read(operation, plan, location, out var memberPairs);
        return BindObject(operation, location, memberPairs, ownValue);
    }

    /// <summary>Binds the object once <see cref="OwnValues"/> has read what was sent under its own key.</summary>
    public Bound<T> BindObject(BindingOperation operation, in Location location, KeyNode memberPairs, OwnValue ownValue)
    {
        var members = Members;
        if (members.Layout.Construction.Problem is { } problem && location.Existing is null)
        {
            return operation.RejectAll(location, QueryErrorCode.Malformed, problem);
        }

        var target = new ObjectTarget(operation.State.ErrorCount);
        target.Nodes.Initialize(operation, slot, members, location, memberPairs);

        // MVC creates the top-level model even when the request has nothing for it. A nested one needs data of its own.
        if (!location.IsTopLevel && !HasData(operation, location, target, ownValue))
        {
            return BindWithoutData(operation, location, target, ownValue);
        }

        if (!target.TryPrepare(operation, location))
        {
            return BindingStatus.Failed;
        }

        if (members.AnyHasOwnSource && plan.ContainsItself)
        {
            return BindAsAncestorAsync(operation, location, target);
        }

        return BindMembers(operation, location, ref target, firstMember: 0);
    }

    /// <summary>Binds a wrapper that was sent as one value, by giving all the pairs to the member that it wraps.</summary>
    public Bound<T> BindUnwrapped(BindingOperation operation, in Location location, KeyNode node)
    {
        var target = new ObjectTarget(operation.State.ErrorCount);
        target.Nodes.Initialize(operation, slot, Members, location, node: default);
        target.Nodes.GiveAllTo(plan.Wrapper!.Member, node);

        if (!location.IsTopLevel && !target.Nodes.AnyAddressed(operation, location))
        {
            return BindingStatus.Absent;
        }

        if (!target.TryPrepare(operation, location))
        {
            return BindingStatus.Failed;
        }

        return BindMembers(operation, location with { Key = location.Key.Unwrapped(slot) }, ref target, firstMember: 0);
    }

    /// <summary>Applies a value under the object's own key, such as <c>price=</c> or <c>price=null</c>.</summary>
    /// <returns>The outcome, or null if the value settles nothing.</returns>
    public Bound<T>? BindOwnValue(BindingOperation operation, in Location location, OwnValue ownValue)
    {
        if (ownValue == OwnValue.Failed)
        {
            return BindingStatus.Failed;
        }

        if (ownValue is not (OwnValue.Null or OwnValue.Empty))
        {
            return null;
        }

        if (Guards.ForbidClearing(slot, location))
        {
            return BindingStatus.Absent;
        }

        if (ownValue == OwnValue.Null && slot.IsMarkedNonNull)
        {
            return operation.RejectValue(slot, location.Key, NullLiterals.Null, problem: null);
        }

        if (ownValue == OwnValue.Empty && slot.IsElement)
        {
            return EmptyValues.Bind<T>(operation, slot, location, blank: null, attempted: "");
        }

        if (ownValue == OwnValue.Empty && !slot.IsMarkedNullable)
        {
            return null;
        }

        // The object is set to null.
        return BindingStatus.Set;
    }

    /// <summary>JSON makes the object even if it has no members, unless only some of those may be bound.</summary>
    private static bool HasData(BindingOperation operation, in Location location, in ObjectTarget target, OwnValue ownValue) =>
        target.Nodes.AnyAddressed(operation, location) || (ownValue == OwnValue.Json && !location.IsPartlyAllowed);

    // Perf: not async, which a list would pay for with each object. If a member has to wait, ResumeAsync comes back here.
    private Bound<T> BindMembers(BindingOperation operation, in Location location, ref ObjectTarget target, int firstMember)
    {
        foreach (var binder in Members.All.AsSpan(firstMember))
        {
            // The constructor's arguments come first. The first member after them needs the instance.
            var needsInstance = target.Instance is null && !binder.IsConstructorArgument;
            if (needsInstance && !target.TryConstruct(operation, location.Key))
            {
                return BindingStatus.Failed;
            }

            var node = target.Nodes.Take(binder.Number);
            var hasNothingToDo = node.IsEmpty && binder.CanSkipWhenAbsent;
            if (hasNothingToDo || !target.Nodes.PassesFilter(binder.Member))
            {
                continue;
            }

            var pending = binder.Bind(operation, location, node, ref target);
            if (pending is not null)
            {
                return ResumeAsync(operation, location, target, pending, nextMember: binder.Number + 1);
            }
        }

        return Finish(operation, location, ref target);
    }

    private async ValueTask<Bound<T>> ResumeAsync(
        BindingOperation operation,
        Location location,
        ObjectTarget target,
        Task<bool> pending,
        int nextMember
    )
    {
        target.HasBoundMember |= await pending;
        return await BindMembers(operation, location, ref target, nextMember);
    }

    private Bound<T> Finish(BindingOperation operation, in Location location, ref ObjectTarget target)
    {
        if (!target.HasBoundMember)
        {
            if (location.IsTopLevel)
            {
                CheckBindRequired(operation, location);
            }
            else if (target.IsTentative || location.IsPartlyAllowed)
            {
                return BindingStatus.Absent;
            }
        }

        // If every member is a constructor argument, there is no instance yet.
        if (target.Instance is null && !target.TryConstruct(operation, location.Key))
        {
            return BindingStatus.Failed;
        }

        return new Bound<T>((T)target.Instance!);
    }

    /// <summary>Reports a <c>[BindRequired]</c> model that got no value, unless one of its members reports itself.</summary>
    private void CheckBindRequired(BindingOperation operation, in Location location)
    {
        if (slot.IsBindRequired && !plan.Layout.Members.Any(member => member.Slot.IsBindRequired))
        {
            operation.RejectMissing(slot, location.Key.Text, operation.Request.FieldName);
        }
    }

    private Bound<T> BindWithoutData(BindingOperation operation, in Location location, in ObjectTarget target, OwnValue ownValue)
    {
        if (BindOwnValue(operation, location, ownValue) is { } bound)
        {
            return bound;
        }

        return BindWithoutKeysAsync(operation, location, target);
    }

    private async ValueTask<Bound<T>> BindAsAncestorAsync(BindingOperation operation, Location location, ObjectTarget target)
    {
        operation.UnsentObjects.Ancestors.Push(plan);
        var bound = await BindMembers(operation, location, ref target, firstMember: 0);
        operation.UnsentObjects.Ancestors.Pop();
        return bound;
    }

    /// <summary>MVC tries an object that has a header, a service or a binder of its own among its members even without keys.</summary>
    private async ValueTask<Bound<T>> BindWithoutKeysAsync(BindingOperation operation, Location location, ObjectTarget target)
    {
        if (location.Key.Depth > operation.Settings.MaxDepth || location.IsPartlyAllowed)
        {
            return BindingStatus.Absent;
        }

        if (!target.Nodes.AnyGreedy(operation, hasInstance: location.Existing is not null))
        {
            return BindingStatus.Absent;
        }

        // The first check keeps a Node from gaining a Next that nobody sent. The second bounds the search among types that refer to each other.
        var wouldRepeatAncestor = location.Existing is null && operation.UnsentObjects.Ancestors.Contains(plan);
        if (wouldRepeatAncestor || !operation.UnsentObjects.TryEnter(plan))
        {
            return BindingStatus.Absent;
        }

        target.IsTentative = true;
        Bound<T> bound = BindingStatus.Failed;
        if (target.TryPrepare(operation, location))
        {
            bound = await BindMembers(operation, location, ref target, firstMember: 0);
        }

        operation.UnsentObjects.Leave();

        // C#'s "required" only counts once the object has turned out to exist.
        if (bound.IsSet && target.IsNew)
        {
            CheckRequiredMembers(operation, location.Key, bound.Value);
        }

        return bound;
    }

    private void CheckRequiredMembers(BindingOperation operation, ModelKey key, object? model)
    {
        foreach (var binder in Members.All)
        {
            var member = binder.Member;
            var value = member.PeekIn(model);
            if (member.Slot.Defaults.IsZero(value) && binder.MustReportMissing(value))
            {
                operation.RejectMissing(member.Slot, key.Member(member.Name, binder.Number));
            }
        }
    }

    /// <summary>Handles a type that has no constructor that binding can use.</summary>
    private Bound<T> BindUncreatable(BindingOperation operation, in Location location, Message problem)
    {
        // No request could ever bind such a model, so the developer has to hear of it.
        if (location.IsTopLevel)
        {
            throw new InvalidOperationException(MessageFormatter.English.Format(problem));
        }

        // Such a member only fails the requests that send something for it.
        if (location.Node.Any(cursor => NeedsObject(operation, cursor)))
        {
            return operation.RejectAll(location, QueryErrorCode.Malformed, problem);
        }

        var ownValue = OwnValues.Read(operation, plan, location, out _);
        return BindOwnValue(operation, location, ownValue) ?? BindingStatus.Absent;
    }

    private static bool NeedsObject(BindingOperation operation, KeyCursor cursor)
    {
        var isNullOrBlank = cursor.IsValue && NullLiterals.IsNullOrBlank(cursor.Pair.Value);
        return !cursor.Pair.IsMarker && !isNullOrBlank && !operation.IsBoundElsewhere(cursor.Pair);
    }
}
