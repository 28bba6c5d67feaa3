using System.Reflection;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Observing;

/// <summary>Says what a difference means for the action, and which attribute ends it.</summary>
internal static class Advice
{
    /// <param name="difference">What differs.</param>
    /// <param name="sent">The pairs that were sent for the member itself.</param>
    /// <param name="trial">The model that it belongs to.</param>
    public static string For(Difference difference, Pair[] sent, Trial trial)
    {
        var isPartlyBoundToday = sent.Any(pair => trial.Action.ModelState.ContainsKey(pair.SentKey));
        var (kind, member) = difference;
        var stockBinding = $"mark {(IsCuredOnMember(member, sent) ? "it" : "the action")} [StockBinding]";
        return kind switch
        {
            DifferenceKind.Gained
                when member.Name.Length > 0 && sent.Length > 0 && !isPartlyBoundToday && !member.Slot.IsBindRequired =>
                "If clients must not set it, mark it [BindNever].",
            DifferenceKind.Gained => $"To keep what stock MVC gives, {stockBinding}.",
            DifferenceKind.Accepted => $"If it must stay refused, {stockBinding}.",
            DifferenceKind.Refused when !trial.StopsAction =>
                $"ModelState would be invalid, and the action would run with a default in that member unless it checks. Fix the client, or {stockBinding}.",
            DifferenceKind.Refused => $"The response would be a 400. Fix the client, or {stockBinding}.",
            _ when IsOnlySplit(member.Slot, sent) =>
                "To keep its strings whole, mark it [NotDelimited], or give the action a scope with SplitStrings set to Never.",
            _ => $"Fix the client, or {stockBinding}.",
        };
    }

    /// <summary>An attribute on a member changes how its own values are read, but not its default, its guards or the row that it is in.</summary>
    private static bool IsCuredOnMember(MemberPath member, Pair[] sent)
    {
        var slot = member.Slot;
        if (member.IsGuarded || slot.Source == BindingSource.Header || sent.Length == 0)
        {
            return false;
        }

        if (member.Name.Length == 0 && slot.Declaration.Parameter?.Member is MethodInfo)
        {
            return true;
        }

        var hasPlainKeys = sent.All(pair => !pair.IsBlank && !pair.SentKey.Contains('['));
        var isPlainProperty =
            slot is { Name: not null, Plan.ElementOrSelf.IsScalar: true } && slot.Declaration.Parts.Distinct().Count() == 1;
        return hasPlainKeys && isPlainProperty && !member.Name.Contains('.');
    }

    private static bool IsOnlySplit(Slot member, Pair[] sent)
    {
        var plan = member.Plan.IsDictionary ? member.Plan.Element!.Plan : member.Plan;
        return plan is { IsList: true, ElementOrSelf.IsText: true }
            && member.Declaration.Find<NotDelimitedAttribute>() is null
            && sent.Any(pair => pair is CommaPair)
            && !sent.Any(pair => pair.IsBlank || JsonText.StartsArray(pair.Value));
    }
}
