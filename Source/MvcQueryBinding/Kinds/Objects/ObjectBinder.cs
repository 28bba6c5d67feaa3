using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Decides whether an object is there at all, and binds its members one after another if it is.</summary>
internal sealed class ObjectBinder<T>(Slot slot, ObjectPlan plan, BinderComposer composer) : TypeBinder<T>
{
    /// <summary>Composed on first use, which is what lets a type contain itself.</summary>
    private MemberBinders Members => field ??= composer.Once(plan.Layout, () => new MemberBinders(plan, composer));

    protected override ValueTask<Bound<T>> ReadAsync(RequestReader reader, in Scope scope)
    {
        var members = Members;
        if (scope.Node.IsEmpty && !scope.IsTopLevel && !members.LookElsewhere)
        {
            return default;
        }

        if (members.Layout.Construction.Problem is { } problem && scope.Existing is null)
        {
            return new(Uncreatable(reader, scope, problem));
        }

        var own = JsonValues.Open(reader, plan, scope, out var node);
        var nodes = new MemberNodes(reader, slot, members, scope, node);
        return scope.IsTopLevel || nodes.AnyAddressed(reader, scope) || (own == OwnValue.Json && !scope.IsPartlyAllowed)
                ? FillAsync(reader, scope, nodes, isSpeculative: false)
            : own == OwnValue.Failed ? new(BindingStatus.Failed)
            : Clear(reader, scope, own) is { } cleared ? new(cleared)
            : nodes.AnyGreedy(reader) && !scope.IsPartlyAllowed ? SpeculateAsync(reader, scope, nodes)
            : default;
    }

    /// <summary>No request could ever bind such a model, so that is the developer's to hear. A member is only in the way of some.</summary>
    private Bound<T> Uncreatable(RequestReader reader, in Scope scope, Message problem)
    {
        if (scope.IsTopLevel)
        {
            throw new InvalidOperationException(MessageFormatter.English.Format(problem));
        }

        var addressed = scope.Node.Where(cursor =>
            !cursor.Pair.IsMarker
            && !(cursor.IsValue && Words.MeanNothing(cursor.Pair.Value))
            && !reader.IsBoundElsewhere(cursor.Pair)
        );
        return !addressed.IsEmpty
            ? reader.RefuseAll(scope, QueryErrorCode.Malformed, problem)
            : Clear(reader, scope, JsonValues.Open(reader, plan, scope, out _)) ?? default;
    }

    /// <summary>What <c>price=</c> or <c>price=null</c> makes of the object, if anything.</summary>
    private Bound<T>? Clear(RequestReader reader, in Scope scope, OwnValue own) =>
        own switch
        {
            not (OwnValue.Null or OwnValue.Empty) => default(Bound<T>?),
            _ when Guards.ForbidClearing(slot, scope) => (Bound<T>)BindingStatus.Absent,
            OwnValue.Null when slot.IsMarkedNonNull => (Bound<T>)reader.RefuseValue(slot, scope.Key, Words.Null, null),
            OwnValue.Empty when slot.IsElement => EmptyValues.Bind<T>(reader, slot, scope.Key, ""),
            OwnValue.Empty when !slot.IsMarkedNullable => default(Bound<T>?),
            _ => (Bound<T>)BindingStatus.Set,
        };

    /// <summary>MVC tries an object that has a header, a service or a binder of its own among its members even without keys.</summary>
    private async ValueTask<Bound<T>> SpeculateAsync(RequestReader reader, Scope scope, MemberNodes nodes)
    {
        if (!(reader.Speculating ??= []).Add(plan))
        {
            return default;
        }

        var bound = await FillAsync(reader, scope, nodes, isSpeculative: true);
        reader.Speculating.Remove(plan);
        return bound;
    }

    /// <param name="reader">The request.</param>
    /// <param name="scope">Where the object is.</param>
    /// <param name="nodes">The pairs of its members.</param>
    /// <param name="isSpeculative">Whether the object is dropped again if no member gets a value.</param>
    private async ValueTask<Bound<T>> FillAsync(RequestReader reader, Scope scope, MemberNodes nodes, bool isSpeculative)
    {
        var (members, hasValue) = (Members, false);
        if (ObjectTarget.Open(reader, scope, members.Layout, ref nodes) is not { } target)
        {
            return BindingStatus.Failed;
        }

        foreach (var member in members.All)
        {
            if (target.Instance is null && member.Argument < 0 && !target.TryConstruct(reader, scope.Key))
            {
                return BindingStatus.Failed;
            }

            var node = nodes.Take(member.Number);
            if (!(node.IsEmpty && member.IsIdleWhenAbsent) && nodes.Admits(member.Member))
            {
                hasValue |= await member.BindAsync(reader, scope, node, target);
            }
        }

        if (!hasValue && (isSpeculative || (scope.IsPartlyAllowed && !scope.IsTopLevel)))
        {
            return BindingStatus.Absent;
        }

        if (
            !hasValue
            && scope.IsTopLevel
            && slot.IsBindRequired
            && !members.Layout.Members.Any(member => member.Slot.IsBindRequired)
        )
        {
            reader.RefuseMissing(slot, scope.Key.Text, slot.Name?.Declared ?? scope.Key.Text);
        }

        return target.Instance is not null || target.TryConstruct(reader, scope.Key)
            ? new Bound<T>((T)target.Instance!)
            : BindingStatus.Failed;
    }
}
