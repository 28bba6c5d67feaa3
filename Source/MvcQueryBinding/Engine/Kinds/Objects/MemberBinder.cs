using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds one member of an object, and settles what becomes of it if it gets no value.</summary>
internal abstract class MemberBinder
{
    private readonly bool _mindsAbsence;
    private readonly bool _isInitOnly;

    protected MemberBinder(Member member, int number, BinderFeatures features)
    {
        var slot = member.Slot;
        (Member, Number, Argument, _isInitOnly) = (member, number, member.Argument, member.IsInitOnly);
        _mindsAbsence =
            slot.IsRequired || (slot.Defaults.IsStated && slot.Declaration.Parameter is null) || slot.Defaults.IsEmptyWhenAbsent;
        MayHoldObject =
            slot.Plan is { IsComposite: true, Type.IsArray: false }
            || (slot.Plan.IsList && features.HasFlag(BinderFeatures.Fields));
        IsIdleWhenAbsent =
            !_mindsAbsence
            && !features.HasFlag(BinderFeatures.Fields)
            && slot is { Source: null, Plan: { IsForeign: false, TakesFiles: false } }
            && !LooksElsewhere(slot.Plan);
    }

    public Member Member { get; }

    public int Number { get; }

    public int Argument { get; }

    /// <summary>Whether there is nothing at all to do for it when no key addresses it.</summary>
    public bool IsIdleWhenAbsent { get; }

    /// <summary>Whether what it holds already matters to its binder.</summary>
    protected bool MayHoldObject { get; }

    public static bool LooksElsewhere(Plan plan) =>
        plan.Layout is { } layout && Array.Exists(layout.Members, member => member.Slot.Source is not null);

    /// <summary>Returns null unless the app's own binder has to be waited for. The task then says whether the member got a value.</summary>
    public abstract Task<bool>? Bind(RequestReader reader, in Scope owner, KeyNode node, ref ObjectTarget target);

    /// <summary>Whether it is <c>required</c> and was not sent. A null that <c>[Required]</c> will refuse keeps that validator's message.</summary>
    public bool Lacks(object? held) => Member.MustBePresent && !(Member.Slot.HasRequiredValidator && held is null);

    /// <summary>Finds what the member holds now. False if nothing that is sent for it could reach the object.</summary>
    protected bool TryGetExisting(
        RequestReader reader,
        in ObjectTarget target,
        KeyNode node,
        ModelKey key,
        out ExistingValue? existing
    )
    {
        // A struct that was never set is absent, so that its constructor and defaults count.
        var (slot, isReplaceable) = (Member.Slot, target.CanReplace(Member));
        if (target.ValueOf(reader, Member, key) is not { } held || slot.Defaults.IsZero(held))
        {
            existing = null;
            return isReplaceable;
        }

        var isShared = target.IsCopy || (_isInitOnly && target.ModelOwner != ModelOwner.App && slot.Plan.IsCollection);
        existing = new(
            held,
            target.ModelOwner,
            isShared ? Access.Shared
                : isReplaceable ? Access.Replaceable
                : Access.Fixed
        );
        return isReplaceable || CanFill(reader, new(node, key), held);
    }

    protected void SettleAbsent(RequestReader reader, BindingStatus status, in Scope scope, in ObjectTarget target)
    {
        var key = scope.Key;
        if (!_mindsAbsence || scope.Fields?.Admits(Member.Slot.Plan) == false)
        {
            return;
        }

        var (slot, held) = (Member.Slot, target.IsNew ? target.ValueOf(reader, Member, key) : null);
        if (
            slot.IsBindRequired
            || (status == BindingStatus.Absent && target is { IsNew: true, IsTentative: false } && Lacks(held))
        )
        {
            reader.RefuseMissing(slot, key);
        }

        try
        {
            // An object that the app handed in is left alone: a null list there may be a relation that was not loaded.
            if (
                target.IsNew
                && target.CanReplace(Member)
                && slot.Defaults.IsZero(held)
                && slot.Defaults.WhenAbsent(null) is var fallback
                && !slot.Defaults.IsZero(fallback)
            )
            {
                DeliverBoxed(reader, fallback, key, target);
            }
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The app's own collection cannot be empty.
            reader.Log(key, exception);
            _ = status == BindingStatus.Absent ? reader.RefuseMissing(slot, key) : status;
        }
    }

    protected abstract void DeliverBoxed(RequestReader reader, object? value, ModelKey key, in ObjectTarget target);

    /// <summary>A member without a setter is only changed where stock MVC changes it.</summary>
    private bool CanFill(RequestReader reader, in Scope scope, object held)
    {
        var plan = Member.Slot.Plan;
        var isMutable =
            plan.Type is { IsClass: true, Namespace: "System.Collections.Generic" or "System.Collections.Concurrent" };
        var isRefused = plan is { IsJson: true } || (isMutable && plan is { Shape.IsFilledByMvc: false });
        if (isRefused && !scope.Node.IsEmpty)
        {
            // A queue, a stack or a JSON object is not read-only, so the app did mean it to be bound.
            reader.RefuseAll(scope, QueryErrorCode.Malformed, Messages.CannotBeFilled.With(Messages.About(scope.Key.Text)));
        }

        return plan switch
        {
            { Shape: { } shape } => shape.IsFilledByMvc && shape.CanRefill(held),
            { Layout: { } layout } => !layout.IsPositionalRecord && !plan.Type.IsValueType,
            _ => plan.IsForeign,
        };
    }
}
