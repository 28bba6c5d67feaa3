using System.ComponentModel.DataAnnotations;
using MvcQueryBinding.Kinds;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Observing;

/// <summary>
/// Compares what stock MVC bound with what our binders made of the same request. It only goes where either of them read a
/// value, so it loads no lazy relation, and an initialiser such as <c>Guid.NewGuid()</c> is no difference.
/// </summary>
/// <param name="stock">What the action gets.</param>
/// <param name="ours">What it would have got.</param>
/// <param name="isUpdate">Whether MVC filled one of the app's objects, while we filled a new one.</param>
internal sealed class ModelComparison(BindingOutcome stock, BindingOutcome ours, bool isUpdate)
{
    private readonly HashSet<Difference> _otherValues = [];
    private readonly HashSet<MemberPath> _refusedByStock = [.. stock.Refused];
    private readonly HashSet<MemberPath> _refusedByUs = [.. ours.Refused.Where(member => !DependsOnAppBinder(member.Slot))];

    /// <summary>The members that have a binder of the app's, which must not run twice.</summary>
    public HashSet<MemberPath> LeftOut { get; } = [];

    /// <summary>A request that either side refuses has no values to speak of.</summary>
    public IEnumerable<Difference> Compare(Slot model)
    {
        Compare(new MemberPath("", model), model, stock.Model, ours.Model);

        // The app's own binder would refuse the same under either.
        _refusedByUs.UnionWith(stock.Refused.Where(member => IsForeign(member.Slot)));
        return (_refusedByStock.Count, _refusedByUs.Count) switch
        {
            (0, 0) => _otherValues,
            (0, _) => _refusedByUs.Select(member => new Difference(DifferenceKind.Refused, member)),
            (_, 0) => _refusedByStock.Select(member => new Difference(DifferenceKind.Accepted, member)),
            _ => [],
        };
    }

    private static bool IsForeign(Slot slot) => slot.Plan.IsForeign || slot.Plan.Element?.Plan.IsForeign == true;

    /// <summary>Our error there may only be because the app's binder was not called.</summary>
    private static bool DependsOnAppBinder(Slot slot) =>
        IsForeign(slot) || slot.Plan.ElementOrSelf.Layout?.Arguments.Any(argument => IsForeign(argument.Slot)) == true;

    /// <summary>Only the framework's own attributes are asked, since the app's validators must not run twice.</summary>
    private static bool FailsAttributes(Slot slot, object? value) =>
        slot
            .Declaration.Parts.SelectMany(part => part.ValidatorMetadata)
            .Where(ValidationCatalog.IsPlainAttribute)
            .Cast<ValidationAttribute>()
            .Any(attribute => AppCode.TryRun(() => attribute.IsValid(slot.Plan.IsNull(value) ? null : value)) is false);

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

    /// <param name="member">What a difference is reported under.</param>
    /// <param name="slot">The member, or an element of it.</param>
    /// <param name="stockValue">What stock MVC left there.</param>
    /// <param name="ourValue">What we left there.</param>
    private void Compare(MemberPath member, Slot slot, object? stockValue, object? ourValue)
    {
        var plan = slot.Plan;
        if (IsForeign(slot))
        {
            LeftOut.Add(member);
            return;
        }

        var values = new Values(member, slot, stockValue, ourValue);
        if (ours.Refused.Contains(member) && !plan.IsCollection)
        {
            CheckAttributesOfStock(values);
            return;
        }

        if (plan.IsNull(ourValue))
        {
            CompareWithNull(values);
        }
        else if (plan.For(ourValue).Layout is { } layout)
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

    private void CompareWithNull(Values values)
    {
        // A file that is bound from outside the form is found by MVC's binder, which was not called either.
        var wouldClear = isUpdate && ours.HasRead(values.Member) && !stock.HasRead(values.Member);
        if (!values.Slot.Plan.TakesFiles && (wouldClear || !values.Slot.Plan.IsNull(values.Stock)))
        {
            Add(DifferenceKind.Changed, values);
        }
    }

    private void CompareObjects(Values values, ObjectLayout layout)
    {
        var member = values.Member;
        var isModel = member.Name.Length == 0;
        var isSameType = values.Slot.Plan.For(values.Ours!).Type.IsInstanceOfType(values.Stock);
        if (!isModel && !WasRead(member))
        {
            if (values.Stock is null && !isUpdate)
            {
                Add(DifferenceKind.Gained, values);
            }

            return;
        }

        var countBefore = _otherValues.Count;
        foreach (var inner in layout.Members)
        {
            // Of the app's own object, only what stock MVC has just set is read.
            var path = member.Child(inner.Slot);
            if (!isUpdate || WasRead(path) || IsForeign(inner.Slot))
            {
                var isReadable = isSameType && (!isUpdate || stock.HasRead(path));
                Compare(path, inner.Slot, isReadable ? inner.PeekIn(values.Stock) : null, inner.PeekIn(values.Ours), isSameType);
            }
        }

        // The object itself counts if none of its members does. Its attributes may have required it.
        if (!isSameType && !isUpdate)
        {
            CheckAttributesOfStock(values);
            if (_otherValues.Count == countBefore)
            {
                _otherValues.Add(new(DifferenceKind.Gained, member));
            }
        }
    }

    /// <summary>Where stock MVC made no such object, only the members that were sent count.</summary>
    private void Compare(MemberPath member, Slot slot, object? stockValue, object? ourValue, bool hasStockOwner)
    {
        if (hasStockOwner)
        {
            Compare(member, slot, stockValue, ourValue);
        }
        else if (ours.HasRead(member) && !IsForeign(slot))
        {
            _otherValues.Add(new(DifferenceKind.Gained, member));
        }
    }

    private void CompareCollections(Values values, CollectionShape shape, Slot element)
    {
        var member = values.Member;
        var isStockNull = values.Slot.Plan.IsNull(values.Stock);
        if (!WasRead(member) && !isStockNull)
        {
            return;
        }

        var ourEntries = shape.Entries(values.Ours!).ToArray();
        if (isStockNull)
        {
            Add(ours.HasRead(member) ? DifferenceKind.Gained : DifferenceKind.Changed, values);
            return;
        }

        var stockEntries = shape.Entries(values.Stock!).ToDictionary(entry => entry.Key, entry => entry.Value);
        var hasSameKeys = ourEntries.Length == stockEntries.Count && ourEntries.All(entry => stockEntries.ContainsKey(entry.Key));
        if (hasSameKeys)
        {
            foreach (var (key, value) in ourEntries)
            {
                Compare(member, element, stockEntries[key], value);
            }

            return;
        }

        var keepsStockValues = element.Plan.IsComposite
            ? stockEntries.Count < ourEntries.Length
            : IsSubsequence([.. stockEntries.Values], [.. ourEntries.Select(entry => entry.Value)]);
        Add(keepsStockValues || !stock.HasRead(member) ? DifferenceKind.Gained : DifferenceKind.Changed, values);
    }

    private void CompareSingleValues(Values values)
    {
        var (member, slot) = (values.Member, values.Slot);
        if (AreSame(values.Stock, values.Ours))
        {
            return;
        }

        if (WasRead(member))
        {
            Add(stock.HasRead(member) ? DifferenceKind.Changed : DifferenceKind.Gained, values);
        }
        else if (slot.Defaults.IsStated && slot.Defaults.IsZero(values.Stock))
        {
            // Stock MVC ignores [DefaultValue] on a property.
            Add(DifferenceKind.Changed, values);
        }
    }

    private void Add(DifferenceKind kind, Values values)
    {
        _otherValues.Add(new(kind, values.Member));
        CheckAttributesOfStock(values);
        if (FailsAttributes(values.Slot, values.Ours))
        {
            _refusedByUs.Add(values.Member);
        }
    }

    private void CheckAttributesOfStock(Values values)
    {
        // Of an absent parameter MVC checks only that it is not required, and what an update left alone is not known here.
        var isAbsentParameter =
            values.Member.Name.Length == 0 && !stock.HasRead(values.Member) && !values.Slot.HasRequiredValidator;
        var isKnown = !isUpdate || stock.HasRead(values.Member);
        if (isKnown && !isAbsentParameter && FailsAttributes(values.Slot, values.Stock))
        {
            _refusedByStock.Add(values.Member);
        }
    }

    private sealed record Values(MemberPath Member, Slot Slot, object? Stock, object? Ours);
}
