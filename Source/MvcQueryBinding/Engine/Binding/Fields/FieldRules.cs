using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// The allowed, disallowed and required fields at one place in the model. A <see cref="Location"/> carries them down, and
/// <see cref="FieldRulesBinder{T}"/> applies them. They go by the member that a key reached, so no spelling gets around them.
/// </summary>
internal sealed class FieldRules
{
    private readonly FieldPatterns? _allowed;
    private readonly FieldPatterns _disallowed;
    private readonly FieldPatterns _required;

    private FieldRules(
        FieldPatterns? allowed,
        FieldPatterns disallowed,
        FieldPatterns required,
        HashSet<string> unmet,
        PlanCatalog? updatePlans
    )
    {
        // Once a field is allowed, so is everything inside it, and the patterns have nothing more to say.
        var isAllowed = allowed is null || allowed.Matches.Any();
        _allowed = isAllowed ? null : allowed;
        _disallowed = disallowed;
        _required = required;
        Unmet = unmet;
        UpdatePlans = updatePlans;
    }

    /// <summary>Whether this field, and so everything inside it, is allowed.</summary>
    public bool IsAllowed => _allowed is null;

    public bool IsDisallowed => _disallowed.Matches.Any();

    /// <summary>The required patterns that no visited field has matched, such as <c>price.min</c> when there is no price.</summary>
    public HashSet<string> Unmet { get; }

    /// <summary>Whether something below this field may be kept from being bound.</summary>
    public bool RestrictsInside => !IsAllowed || _disallowed.MayMatchDeeper;

    /// <summary>Whether the caller has given an object to update. Attributes such as <c>[BindNever]</c> then protect it as these lists do.</summary>
    public bool IsForUpdate => UpdatePlans is not null;

    /// <summary>Describes the runtime types in the object that is updated. Null if there is no such object.</summary>
    public PlanCatalog? UpdatePlans { get; }

    public static FieldRules Of(
        IReadOnlyCollection<string>? allowed,
        IReadOnlyCollection<string> disallowed,
        IReadOnlyCollection<string> required,
        PlanCatalog? updatePlans = null
    )
    {
        var allowedPatterns = allowed is null ? null : FieldPatterns.Of(allowed);
        return new(allowedPatterns, FieldPatterns.Of(disallowed), FieldPatterns.Of(required), unmet: [.. required], updatePlans);
    }

    public static string TextOf(object key) => Convert.ToString(key, CultureInfo.InvariantCulture) ?? "";

    /// <summary>Whether a slot here may be bound, whole or in part.</summary>
    public bool Admits(Plan plan)
    {
        if (IsDisallowed)
        {
            return false;
        }

        return IsAllowed || (_allowed!.MayMatchDeeper && plan.IsComposite);
    }

    /// <summary>The rules for a collection here. A pattern such as <c>roles[*]</c> allows every element, and so the whole collection.</summary>
    public FieldRules ForCollection()
    {
        const string KeyThatNoPatternNames = "\0";
        var allowsEveryElement = !IsAllowed && EnterElement(KeyThatNoPatternNames, keyPlan: null).IsAllowed;
        return allowsEveryElement ? new(allowed: null, _disallowed, _required, Unmet, UpdatePlans) : this;
    }

    /// <summary>Whether the field here is required. Asking counts as visiting it.</summary>
    public bool VisitRequired()
    {
        var matches = _required.Matches.ToArray();
        Unmet.ExceptWith(matches);
        return matches.Length > 0;
    }

    /// <summary>The rules inside a member, which a pattern may call by any of its names.</summary>
    public FieldRules EnterMember(SlotName name)
    {
        string[] ownNames = [name.InCode, name.Declared, name.Written];
        var dottedNames = ownNames.Concat(name.Aliases).Select(text => string.Join('.', Segment.Split(text)).TrimEnd('.'));
        return Enter([.. dottedNames], isOptional: false);
    }

    /// <summary>An index or a dictionary key may be left out of a pattern: <c>lines.sku</c> is <c>lines[*].sku</c>.</summary>
    /// <param name="key">The position, or the parsed key.</param>
    /// <param name="keyPlan">The plan of a dictionary's key, which may write it under another name than its own text.</param>
    public FieldRules EnterElement(object key, Plan? keyPlan) => Enter(NamesOf(key, keyPlan), isOptional: true);

    private static string[] NamesOf(object key, Plan? keyPlan)
    {
        if (keyPlan?.Simplify(key) is ({ } wrappedPlan, { } wrappedValue))
        {
            return [TextOf(wrappedValue), wrappedPlan.Parser!.Format(wrappedValue)];
        }

        return [TextOf(key), keyPlan?.Parser?.Format(key) ?? TextOf(key)];
    }

    private FieldRules Enter(string[] names, bool isOptional) =>
        new(
            _allowed?.Enter(names, isOptional),
            _disallowed.Enter(names, isOptional),
            _required.Enter(names, isOptional),
            Unmet,
            UpdatePlans
        );
}
