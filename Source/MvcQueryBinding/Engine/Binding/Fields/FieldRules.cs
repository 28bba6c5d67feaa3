using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>The allowed, disallowed and required fields at one place. They apply to resolved members, so no spelling gets round them.</summary>
internal sealed class FieldRules
{
    private readonly FieldPatterns? _allowed;
    private readonly FieldPatterns _disallowed;
    private readonly FieldPatterns _required;

    private FieldRules(FieldPatterns? allowed, FieldPatterns disallowed, FieldPatterns required, HashSet<string> unmet)
    {
        _allowed = allowed?.Matches.Any() == true ? null : allowed;
        _disallowed = disallowed;
        _required = required;
        Unmet = unmet;
    }

    /// <summary>Whether this field, and so everything inside it, is allowed.</summary>
    public bool IsAllowed => _allowed is null;

    public bool IsDisallowed => _disallowed.Matches.Any();

    /// <summary>The required patterns that no visited field has matched, such as <c>price.min</c> when there is no price.</summary>
    public HashSet<string> Unmet { get; }

    /// <summary>Whether something below this field may be kept from being bound.</summary>
    public bool RestrictsInside => !IsAllowed || _disallowed.IsAlive;

    public static FieldRules Of(
        IReadOnlyCollection<string>? allowed,
        IReadOnlyCollection<string> disallowed,
        IReadOnlyCollection<string> required
    ) =>
        new(
            allowed is null ? null : FieldPatterns.Of(allowed),
            FieldPatterns.Of(disallowed),
            FieldPatterns.Of(required),
            [.. required]
        );

    public static string TextOf(object key) => Convert.ToString(key, CultureInfo.InvariantCulture) ?? "";

    /// <summary>Whether a slot here may be bound, whole or in part.</summary>
    public bool Admits(Plan plan) => !IsDisallowed && (IsAllowed || (_allowed!.IsAlive && plan.ElementOrSelf.IsComposite));

    /// <summary>Whether the field here is required. Asking counts as visiting it.</summary>
    public bool VisitRequired()
    {
        var matches = _required.Matches.ToArray();
        Unmet.ExceptWith(matches);
        return matches.Length > 0;
    }

    public FieldRules EnterMember(SlotName name) =>
        Enter(
            [
                .. new[] { name.InCode, name.Declared, name.Written }
                    .Concat(name.Aliases)
                    .Select(text => string.Join('.', Segment.Split(text)).TrimEnd('.')),
            ],
            isOptional: false
        );

    /// <summary>An index or a dictionary key may be left out of a pattern: <c>lines.sku</c> is <c>lines[*].sku</c>.</summary>
    /// <param name="key">The position, or the parsed key.</param>
    /// <param name="plan">The key's plan, which may write it under another name than its own text.</param>
    public FieldRules EnterElement(object key, Plan? plan) =>
        Enter(
            plan?.Simplify(key) is ({ } inner, { } value)
                ? [TextOf(value), inner.Parser!.Format(value)]
                : [TextOf(key), plan?.Parser?.Format(key) ?? TextOf(key)],
            isOptional: true
        );

    private FieldRules Enter(string[] names, bool isOptional) =>
        new(_allowed?.Enter(names, isOptional), _disallowed.Enter(names, isOptional), _required.Enter(names, isOptional), Unmet);
}
