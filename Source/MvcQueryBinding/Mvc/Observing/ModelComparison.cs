using MvcQueryBinding.Kinds;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Observing;

/// <summary>
/// Compares what stock MVC bound with what our binders made of the same request. It only goes down where either of them read
/// a value, so it loads no lazy relation of the app's object, and an initialiser such as <c>Guid.NewGuid()</c> is no difference.
/// </summary>
/// <param name="stock">What the action gets.</param>
/// <param name="ours">What it would have got.</param>
/// <param name="isUpdate">Whether MVC filled one of the app's objects, while we filled a new one.</param>
internal sealed class ModelComparison(BindingOutcome stock, BindingOutcome ours, bool isUpdate)
{
    private readonly HashSet<Difference> _otherValues = [];

    /// <summary>The members that have a binder of the app's, which must not run twice.</summary>
    public HashSet<MemberPath> LeftOut { get; } = [];

    /// <summary>A request that either side refuses has no values to speak of.</summary>
    public IEnumerable<Difference> Compare(Slot model)
    {
        Compare(new Values(new MemberPath("", model), model, stock.Model, ours.Model));
        var refusedByStock = stock.Refused.Union(new AttributeCheck(stock, isUpdate).FindRefused(model)).ToArray();

        // The app's own binder would refuse the same under either.
        var refusedByUs = ours
            .Refused.Union(new AttributeCheck(ours, isUpdate).FindRefused(model))
            .Where(member => !DependsOnAppBinder(member.Slot))
            .Union(stock.Refused.Where(member => IsForeign(member.Slot)))
            .ToArray();
        return (refusedByStock.Length, refusedByUs.Length) switch
        {
            (0, 0) => _otherValues,
            (0, _) => refusedByUs.Select(member => new Difference(DifferenceKind.Refused, member)),
            (_, 0) => refusedByStock.Select(member => new Difference(DifferenceKind.Accepted, member)),
            _ => [],
        };
    }

    private static bool IsForeign(Slot slot) => slot.Plan.IsForeign || slot.Plan.Element?.Plan.IsForeign == true;

    /// <summary>Our error there may only be because a binder that is not ours was not called, as MVC's is for a file.</summary>
    private static bool DependsOnAppBinder(Slot slot) =>
        IsForeign(slot)
        || slot.Plan.TakesFiles
        || slot.Plan.ElementOrSelf.Layout?.Arguments.Any(argument => IsForeign(argument.Slot)) == true;

    private static bool AreSame(object? one, object? other) => Equals(one, other) || ObjectCopies.HaveSameState(one, other);

    private static bool IsSubsequence(object?[] part, object?[] whole)
    {
        var found = 0;
        foreach (var item in whole)
        {
            if (found < part.Length && AreSame(part[found], item))
            {
                found++;
            }
        }

        return found == part.Length;
    }

    private void Compare(Values values)
    {
        var plan = values.Slot.Plan;
        if (IsForeign(values.Slot))
        {
            LeftOut.Add(values.Member);
        }
        else if (plan.IsNull(values.Ours))
        {
            CompareWithNull(values);
        }
        else if (plan.For(values.Ours).Layout is { } layout)
        {
            CompareObjects(values, layout);
        }
        else if (plan is { Shape: { } shape, Element: { } element })
        {
            CompareCollections(values, shape, element);
        }
        else
        {
            CompareSingleValues(values);
        }
    }

    private bool WasRead(MemberPath member) => ours.HasRead(member) || stock.HasRead(member);

    private void Add(DifferenceKind kind, MemberPath member) => _otherValues.Add(new(kind, member));

    private void CompareWithNull(Values values)
    {
        var (member, slot) = (values.Member, values.Slot);
        var wouldClear = isUpdate && ours.HasRead(member) && !stock.HasRead(member);
        if (!DependsOnAppBinder(slot) && (wouldClear || !slot.Plan.IsNull(values.Stock)))
        {
            Add(DifferenceKind.Changed, member);
        }
    }

    private void CompareObjects(Values values, ObjectLayout layout)
    {
        var member = values.Member;
        if (!values.Slot.Plan.For(values.Ours!).Type.IsInstanceOfType(values.Stock))
        {
            AddGainedObject(member, layout);
            return;
        }

        var isModel = member.Name.Length == 0;
        if (!isModel && !WasRead(member))
        {
            return;
        }

        foreach (var inner in layout.Members)
        {
            var path = member.Child(inner.Slot);
            if (isUpdate && !WasRead(path) && !IsForeign(inner.Slot))
            {
                continue;
            }

            // Of the app's own object, only what stock MVC has just set is read.
            var stockValue = !isUpdate || stock.HasRead(path) ? inner.PeekIn(values.Stock) : null;
            Compare(new Values(path, inner.Slot, stockValue, inner.PeekIn(values.Ours)) { IsInRow = values.IsInRow });
        }
    }

    /// <summary>Where stock MVC made no such object, the members that were sent are named, or else the object itself.</summary>
    private void AddGainedObject(MemberPath owner, ObjectLayout layout)
    {
        var sent = layout.Members.Select(member => owner.Child(member.Slot)).Where(ours.HasRead);
        foreach (var member in sent.DefaultIfEmpty(owner))
        {
            Add(DifferenceKind.Gained, member);
        }
    }

    private void CompareCollections(Values values, CollectionShape shape, Slot element)
    {
        var member = values.Member;
        if (values.Slot.Plan.IsNull(values.Stock))
        {
            Add(ours.HasRead(member) ? DifferenceKind.Gained : DifferenceKind.Changed, member);
            return;
        }

        if (!WasRead(member))
        {
            return;
        }

        var stockEntries = shape.Entries(values.Stock!).ToDictionary(entry => entry.Key, entry => entry.Value);
        var ourEntries = shape.Entries(values.Ours!).ToArray();
        var shared = Array.FindAll(ourEntries, entry => stockEntries.ContainsKey(entry.Key));
        var hasSameKeys = shared.Length == ourEntries.Length && shared.Length == stockEntries.Count;

        // The position of a plain value says nothing once values have been added before it.
        var hasRows = element.Plan.IsComposite || values.Slot.Plan.IsDictionary;
        if (hasSameKeys || hasRows)
        {
            foreach (var (key, value) in shared)
            {
                Compare(new Values(member, element, stockEntries[key], value) { IsInRow = hasRows || values.IsInRow });
            }
        }

        if (!hasSameKeys)
        {
            var keepsStockValues = hasRows
                ? shared.Length == stockEntries.Count
                : IsSubsequence([.. stockEntries.Values], [.. ourEntries.Select(entry => entry.Value)]);
            Add(keepsStockValues || !stock.HasRead(member) ? DifferenceKind.Gained : DifferenceKind.Changed, member);
        }
    }

    private void CompareSingleValues(Values values)
    {
        var (member, defaults) = (values.Member, values.Slot.Defaults);
        if (AreSame(values.Stock, values.Ours))
        {
            return;
        }

        if (WasRead(member))
        {
            // Stock MVC may have read the member in other rows only.
            var isLost = !stock.HasRead(member) || (values.IsInRow && defaults.IsZero(values.Stock));
            Add(isLost ? DifferenceKind.Gained : DifferenceKind.Changed, member);
        }
        else if (defaults.IsStated && defaults.IsZero(values.Stock))
        {
            // Stock MVC ignores [DefaultValue] on a property.
            Add(DifferenceKind.Changed, member);
        }
    }

    /// <summary>What the two binders left in one place.</summary>
    /// <param name="Member">What a difference is reported under.</param>
    /// <param name="Slot">The member, or an element of it.</param>
    /// <param name="Stock">Stock MVC's value.</param>
    /// <param name="Ours">Our value.</param>
    private sealed record Values(MemberPath Member, Slot Slot, object? Stock, object? Ours)
    {
        public bool IsInRow { get; init; }
    }
}
