using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Decides whether an object is there at all, and binds its members one after another if it is.</summary>
internal sealed class ObjectBinder<T>(Slot slot, ObjectPlan plan, BinderComposer composer) : TypeBinder<T>
{
    /// <summary>Composed on first use, which is what lets a type contain itself.</summary>
    private MemberBinders Members => field ??= ComposeMembers();

    /// <summary>Binds from pairs whose JSON has been opened. <paramref name="own"/> is what was sent under the object's own key.</summary>
    public Bound<T> BindMembers(RequestReader reader, in Scope scope, KeyNode node, OwnValue own)
    {
        var members = Members;
        if (members.Layout.Construction.Problem is { } problem && scope.Existing is null)
        {
            return reader.RefuseAll(scope, QueryErrorCode.Malformed, problem);
        }

        var target = new ObjectTarget(reader.ErrorCount);
        target.Nodes.Sort(reader, slot, members, scope, node);
        return scope.IsTopLevel || target.Nodes.AnyAddressed(reader, scope) || (own == OwnValue.Json && !scope.IsPartlyAllowed)
            ? (target.TryOpen(reader, scope) ? Fill(reader, scope, ref target, 0) : BindingStatus.Failed)
            : WithoutMembers(reader, scope, target, own);
    }

    /// <summary>Gives all the pairs to the member that the object wraps.</summary>
    public Bound<T> BindUnwrapped(RequestReader reader, in Scope scope, KeyNode node)
    {
        var target = new ObjectTarget(reader.ErrorCount);
        target.Nodes.Sort(reader, slot, Members, scope, default);
        target.Nodes.GiveAll(plan.Wrapped!, node);
        return !scope.IsTopLevel && !target.Nodes.AnyAddressed(reader, scope) ? BindingStatus.Absent
            : target.TryOpen(reader, scope) ? Fill(reader, scope with { Key = scope.Key.Unwrapped(slot) }, ref target, 0)
            : BindingStatus.Failed;
    }

    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        var members = Members;
        if (scope.Node.IsEmpty && !scope.IsTopLevel && !members.LookElsewhere)
        {
            return default;
        }

        if (members.Layout.Construction.Problem is not null && scope.Existing is null)
        {
            return Uncreatable(reader, scope);
        }

        var own = OwnValues.Read(reader, plan, scope, out var node);
        return BindMembers(reader, scope, node, own);
    }

    /// <summary>Binds the members from <paramref name="first"/> on. It is no async method, which a list of objects would pay for each time.</summary>
    private Bound<T> Fill(RequestReader reader, in Scope scope, ref ObjectTarget target, int first)
    {
        foreach (var member in Members.All.AsSpan(first))
        {
            if (target.Instance is null && member.Argument < 0 && !target.TryConstruct(reader, scope.Key))
            {
                return BindingStatus.Failed;
            }

            var node = target.Nodes.Take(member.Number);
            if (
                !(node.IsEmpty && member.IsIdleWhenAbsent)
                && target.Nodes.Admits(member.Member)
                && member.Bind(reader, scope, node, ref target) is { } pending
            )
            {
                return Resume(reader, scope, target, member.Number + 1, pending);
            }
        }

        return !target.HasValue && !IsCreatedWithoutValues(reader, scope, target) ? BindingStatus.Absent
            : target.Instance is not null || target.TryConstruct(reader, scope.Key) ? new Bound<T>((T)target.Instance!)
            : BindingStatus.Failed;
    }

    private Bound<T> Resume(RequestReader reader, in Scope scope, in ObjectTarget target, int next, Task<bool> pending) =>
        ResumeAsync(reader, scope, target, next, pending);

    private async ValueTask<Bound<T>> ResumeAsync(
        RequestReader reader,
        Scope scope,
        ObjectTarget target,
        int next,
        Task<bool> pending
    )
    {
        target.HasValue |= await pending;
        return await Fill(reader, scope, ref target, next);
    }

    /// <summary>Whether the object is made although none of its members got a value.</summary>
    private bool IsCreatedWithoutValues(RequestReader reader, in Scope scope, in ObjectTarget target)
    {
        if (scope.IsTopLevel && slot.IsBindRequired && !plan.Layout.Members.Any(member => member.Slot.IsBindRequired))
        {
            reader.RefuseMissing(slot, scope.Key.Text, reader.Request.FieldName);
        }

        return scope.IsTopLevel || !(target.IsTentative || scope.IsPartlyAllowed);
    }

    private Bound<T> WithoutMembers(RequestReader reader, in Scope scope, in ObjectTarget target, OwnValue own) =>
        Clear(reader, scope, own) ?? TryBindWithoutKeysAsync(reader, scope, target);

    /// <summary>MVC tries an object that has a header, a service or a binder of its own among its members even without keys.</summary>
    private async ValueTask<Bound<T>> TryBindWithoutKeysAsync(RequestReader reader, Scope scope, ObjectTarget target)
    {
        var isTooDeep = scope.Key.Depth > reader.Settings.MaxDepth;
        if (
            isTooDeep
            || scope.IsPartlyAllowed
            || !target.Nodes.AnyGreedy(reader, hasObject: scope.Existing is not null)
            || !reader.KeylessObjects.TryEnter(plan)
        )
        {
            return default;
        }

        target.IsTentative = true;
        var bound = target.TryOpen(reader, scope) ? await Fill(reader, scope, ref target, 0) : BindingStatus.Failed;
        reader.KeylessObjects.Leave();

        // What is "required" only counts once the object has turned out to exist.
        foreach (var member in bound.IsSet && target.IsNew ? Members.All : [])
        {
            if (member.Member.PeekIn(bound.Value) is var held && member.Member.Slot.Defaults.IsZero(held) && member.Lacks(held))
            {
                reader.RefuseMissing(member.Member.Slot, scope.Key.Member(member.Member.Name, member.Number));
            }
        }

        return bound;
    }

    /// <summary>No request could ever bind such a model, so that is the developer's to hear. A member is only in the way of some.</summary>
    private Bound<T> Uncreatable(RequestReader reader, in Scope scope)
    {
        var problem = plan.Layout.Construction.Problem!;
        return scope.IsTopLevel ? throw new InvalidOperationException(MessageFormatter.English.Format(problem))
            : scope.Node.Any(cursor =>
                !cursor.Pair.IsMarker
                && !(cursor.IsValue && NullLiterals.IsNullOrBlank(cursor.Pair.Value))
                && !reader.IsBoundElsewhere(cursor.Pair)
            )
                ? reader.RefuseAll(scope, QueryErrorCode.Malformed, problem)
            : Clear(reader, scope, OwnValues.Read(reader, plan, scope, out _)) ?? default;
    }

    /// <summary>What a value under the object's own key, such as <c>price=</c> or <c>price=null</c>, makes of it, if anything.</summary>
    public Bound<T>? Clear(RequestReader reader, in Scope scope, OwnValue own) =>
        own switch
        {
            OwnValue.Failed => (Bound<T>)BindingStatus.Failed,
            not (OwnValue.Null or OwnValue.Empty) => default(Bound<T>?),
            _ when Guards.ForbidClearing(slot, scope) => (Bound<T>)BindingStatus.Absent,
            OwnValue.Null when slot.IsMarkedNonNull => (Bound<T>)reader.RefuseValue(slot, scope.Key, NullLiterals.Null, null),
            OwnValue.Empty when slot.IsElement => EmptyValues.Bind<T>(reader, slot, scope.Key, null, ""),
            OwnValue.Empty when !slot.IsMarkedNullable => default(Bound<T>?),
            _ => (Bound<T>)BindingStatus.Set,
        };

    private MemberBinders ComposeMembers() => composer.GetOrCreate(plan.Layout, () => new MemberBinders(plan, composer));
}
