using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Binds one member of an object for <see cref="ObjectBinder{T}"/>. This class has the rules that do not depend on the
/// member's type: what it holds already, and what becomes of it without a value. <see cref="MemberBinder{T}"/> has the rest.
/// </summary>
internal abstract class MemberBinder
{
    private readonly bool _hasRuleForAbsence;
    private readonly bool _isInitOnly;

    protected MemberBinder(Member member, int number, BinderFeatures features)
    {
        Member = member;
        Number = number;
        IsConstructorArgument = member.Argument >= 0;
        _isInitOnly = member.IsInitOnly;

        var slot = member.Slot;
        var hasFieldRules = features.HasFlag(BinderFeatures.Fields);
        _hasRuleForAbsence = HasRuleForAbsence(slot);
        NeedsExistingValue = slot.Plan is { IsComposite: true, Type.IsArray: false } || (slot.Plan.IsList && hasFieldRules);
        CanSkipWhenAbsent = !_hasRuleForAbsence && !hasFieldRules && !MayGetValueWithoutKeys(slot);
    }

    public Member Member { get; }

    /// <summary>Its place among its type's members.</summary>
    public int Number { get; }

    public bool IsConstructorArgument { get; }

    /// <summary>Whether there is nothing at all to do for it when no key addresses it.</summary>
    public bool CanSkipWhenAbsent { get; }

    /// <summary>Whether its binder has to know what it holds already, because that may be updated and not replaced.</summary>
    protected bool NeedsExistingValue { get; }

    /// <summary>Binds the member, and puts its value into <paramref name="target"/>.</summary>
    /// <param name="operation">The binding in progress.</param>
    /// <param name="owner">The object's location.</param>
    /// <param name="node">The member's pairs.</param>
    /// <param name="target">The object that is being bound.</param>
    /// <returns>Null unless the app's own binder has to be waited for. The task then says whether the member got a value.</returns>
    public abstract Task<bool>? Bind(BindingOperation operation, in Location owner, KeyNode node, ref ObjectTarget target);

    /// <summary>Whether it is an error that the member was not sent, because it has C#'s <c>required</c>.</summary>
    public bool MustReportMissing(object? currentValue)
    {
        if (!Member.MustBePresent)
        {
            return false;
        }

        // A null that [Required] will reject gets that validator's message instead.
        var isLeftToValidator = Member.Slot.HasRequiredValidator && currentValue is null;
        return !isLeftToValidator;
    }

    /// <summary>Finds what the member holds now. Returns false if nothing that is sent for it could reach the object.</summary>
    protected bool TryGetExisting(
        BindingOperation operation,
        in ObjectTarget target,
        KeyNode node,
        ModelKey key,
        out ExistingValue? existing
    )
    {
        var canReplace = target.CanReplace(Member);
        var currentValue = target.ValueOf(operation, Member, key);

        // A struct that was never set counts as nothing, so that its constructor and its defaults are used.
        if (currentValue is null || Member.Slot.Defaults.IsZero(currentValue))
        {
            existing = null;
            return canReplace;
        }

        existing = new ExistingValue(currentValue, target.ModelOwner, GetAccess(operation, target, canReplace));
        if (canReplace)
        {
            return true;
        }

        RejectIfMeantToBeFilled(operation, new Location(node, key));
        return CanFillInPlace(currentValue);
    }

    /// <summary>Reports a required member that got no value, and gives the member its default.</summary>
    /// <param name="operation">The binding in progress.</param>
    /// <param name="status">Whether the member was absent or failed.</param>
    /// <param name="location">The member's location.</param>
    /// <param name="target">The object that is being bound.</param>
    protected void HandleNoValue(BindingOperation operation, BindingStatus status, in Location location, in ObjectTarget target)
    {
        if (!_hasRuleForAbsence || !location.Admits(Member.Slot.Plan))
        {
            return;
        }

        var slot = Member.Slot;
        var currentValue = target.IsNew ? target.ValueOf(operation, Member, location.Key) : null;
        var isAbsentFromNewObject = status == BindingStatus.Absent && target is { IsNew: true, IsTentative: false };
        if (slot.IsBindRequired || (isAbsentFromNewObject && MustReportMissing(currentValue)))
        {
            operation.RejectMissing(slot, location.Key);
        }

        // An object that the app handed in is left alone: a null list there may be a relation that was not loaded.
        if (target.IsNew && target.CanReplace(Member))
        {
            SetDefault(operation, status, location.Key, target, currentValue);
        }
    }

    protected abstract void SetBoxedValue(BindingOperation operation, object? value, ModelKey key, in ObjectTarget target);

    private static bool HasRuleForAbsence(Slot slot)
    {
        // A parameter's default needs no rule, because the constructor's arguments start out as their defaults.
        return slot.IsRequired
            || (slot.Defaults.IsStated && slot.Declaration.Parameter is null)
            || slot.Defaults.IsEmptyWhenAbsent;
    }

    private static bool MayGetValueWithoutKeys(Slot slot) =>
        slot.Source is not null || slot.Plan.IsForeign || slot.Plan.TakesFiles || MemberBinders.HasMemberWithOwnSource(slot.Plan);

    private Access GetAccess(BindingOperation operation, in ObjectTarget target, bool canReplace)
    {
        // An initialiser may hand out a shared object, which a trial must leave as it is.
        if (target.IsCopy || operation.Trial is not null)
        {
            return Access.Shared;
        }

        // A collection in an init-only member is only refilled if it is in the object that the app asked to have updated.
        if (_isInitOnly && target.ModelOwner != ModelOwner.App && Member.Slot.Plan.IsCollection)
        {
            return Access.Shared;
        }

        return canReplace ? Access.Replaceable : Access.Fixed;
    }

    private void SetDefault(
        BindingOperation operation,
        BindingStatus status,
        ModelKey key,
        in ObjectTarget target,
        object? currentValue
    )
    {
        var defaults = Member.Slot.Defaults;
        try
        {
            if (!defaults.IsZero(currentValue))
            {
                return;
            }

            var defaultValue = defaults.WhenAbsent(null);
            if (!defaults.IsZero(defaultValue))
            {
                SetBoxedValue(operation, defaultValue, key, target);
            }
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The app's own collection type refuses to be empty.
            operation.Log(key, exception);
            if (status == BindingStatus.Absent)
            {
                operation.RejectMissing(Member.Slot, key);
            }
        }
    }

    /// <summary>
    /// A queue, a stack or a JSON object without a setter cannot be filled. It is not read-only, so the app did mean it to
    /// be bound, and what was sent for it must not vanish silently.
    /// </summary>
    private void RejectIfMeantToBeFilled(BindingOperation operation, in Location location)
    {
        var plan = Member.Slot.Plan;
        var isMutable =
            plan.Type is { IsClass: true, Namespace: "System.Collections.Generic" or "System.Collections.Concurrent" };
        var isMeantToBeFilled = plan.IsJson || (isMutable && plan.Shape is { IsFilledByMvc: false });
        if (isMeantToBeFilled && !location.Node.IsEmpty)
        {
            operation.RejectAll(
                location,
                QueryErrorCode.Malformed,
                Messages.CannotBeFilled.With(Messages.About(location.Key.Text))
            );
        }
    }

    /// <summary>A member without a setter is only changed where stock MVC changes it.</summary>
    private bool CanFillInPlace(object currentValue)
    {
        var plan = Member.Slot.Plan;
        return plan switch
        {
            { Shape: { } shape } => shape.IsFilledByMvc && shape.CanRefill(currentValue),
            { Layout: { } layout } => !layout.IsPositionalRecord && !plan.Type.IsValueType,
            _ => plan.IsForeign,
        };
    }
}
