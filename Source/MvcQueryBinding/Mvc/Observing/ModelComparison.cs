using MvcQueryBinding.Kinds;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Observing;

/// <summary>Compares what stock MVC bound with what our binders made of the same request.</summary>
/// <param name="stock">What the action gets.</param>
/// <param name="ours">What it would have got.</param>
/// <param name="trial">The model, and what it held before.</param>
internal sealed class ModelComparison(BindingOutcome stock, BindingOutcome ours, Trial trial)
{
    private readonly HashSet<Difference> _otherValues = [];
    private readonly HashSet<object> _visited = new(ReferenceEqualityComparer.Instance);

    /// <summary>The members that have a binder of the app's.</summary>
    public HashSet<MemberPath> WithOwnBinder { get; } = [];

    private bool IsUpdate => trial.Before is not null;

    public IEnumerable<Difference> Compare()
    {
        var slot = trial.Slot;
        var stockModel = stock.Result.IsModelSet ? stock.Result.Model : trial.Before ?? trial.Unset;
        var ourModel = ours.Result.IsModelSet ? ours.Result.Model : trial.StandInBefore ?? trial.Unset;
        // MVC passes a parameter's default in place of a null.
        var forNull = (slot.Declaration.Parameter is not null ? slot.Defaults.Stated : null) ?? slot.Defaults.Zero;
        Compare(new Values(new MemberPath("", slot), slot, stockModel ?? forNull, ourModel ?? forNull));

        // Where the action runs with an invalid ModelState, the values that it gets count too.
        // A member that one of the app's binders has left to ours may be part of an update, which no filter stops.
        var values = trial.StopsAction && trial.IsTopLevel ? [] : _otherValues.Select(WithErrors);
        if (stock.Refused.Count + ours.Refused.Count == 0)
        {
            return _otherValues;
        }

        // Two sets of errors both make ModelState invalid. But the owner of a member may have [ValidateNever], which removes some.
        var isInvalidEitherWay = stock.Refused.Count > 0 && ours.Refused.Count > 0 && trial.IsTopLevel;
        return isInvalidEitherWay && !values.Any() ? [] : OtherErrors().Union(values);
    }

    private static bool IsForeign(Slot slot) => slot.Plan.IsForeign && slot.Source != BindingSource.Header;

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

    private Difference WithErrors(Difference difference) =>
        (stock.Refused.Contains(difference.Member), ours.Refused.Contains(difference.Member)) switch
        {
            (false, true) => difference with { Kind = DifferenceKind.Refused },
            (true, false) => difference with { Kind = DifferenceKind.Accepted },
            _ => difference,
        };

    private IEnumerable<Difference> OtherErrors() =>
        [
            .. ours.Refused.Except(stock.Refused).Select(member => new Difference(DifferenceKind.Refused, member)),
            .. stock.Refused.Except(ours.Refused).Select(member => new Difference(DifferenceKind.Accepted, member)),
        ];

    private void Compare(Values values)
    {
        var plan = values.Slot.Plan;
        if (IsForeign(values.Slot))
        {
            WithOwnBinder.Add(values.Member);
        }

        if (ReferenceEquals(values.Stock, values.Ours))
        {
            return;
        }

        if (plan.IsNull(values.Ours))
        {
            AddIf(!plan.IsNull(values.Stock) && !AreSame(values.Stock, values.Ours), DifferenceKind.Changed, values.Member);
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

    private void AddIf(bool differs, DifferenceKind kind, MemberPath member)
    {
        if (differs)
        {
            _otherValues.Add(new(kind, member));
        }
    }

    private void CompareObjects(Values values, ObjectLayout layout)
    {
        var owner = values.Member;
        if (!values.Slot.Plan.For(values.Ours!).Type.IsInstanceOfType(values.Stock))
        {
            AddGainedObject(owner, layout);
            return;
        }

        // Initialisers may make objects that refer to each other.
        if (!_visited.Add(values.Ours!))
        {
            return;
        }

        foreach (var declared in layout.Declared)
        {
            if (declared.Member is { } member)
            {
                CompareMember(values, member);
            }
            else if (declared.IsGuarded)
            {
                CompareGuardedProperty(values, declared.Metadata);
            }
        }
    }

    private void CompareMember(Values owner, Member member)
    {
        var path = owner.Member.Child(member.Slot);

        // A property without a setter may make a new object each time, and then they would go on for ever.
        if (trial.Unread.Contains(path.Name) || (!member.IsSettable && !WasRead(path)))
        {
            return;
        }

        Compare(
            new Values(path, member.Slot, member.PeekIn(owner.Stock), member.PeekIn(owner.Ours))
            {
                IsInRow = owner.IsInRow,
                IsArgument = member.Argument >= 0,
                IsSentAsOwner = owner.Slot.Plan.Wrapper?.Member == member && ours.HasRead(owner.Member),
            }
        );
    }

    /// <summary>Stock MVC binds some members that we do not, such as a collection with <c>[Editable(false)]</c>.</summary>
    private void CompareGuardedProperty(Values owner, ModelMetadata property)
    {
        var path = owner.Member.Guarded(property);
        if (stock.HasRead(path) && property.PropertyGetter is { } getter)
        {
            AddIf(!ObjectCopies.HaveSameContents(getter(owner.Stock!), getter(owner.Ours!)), DifferenceKind.Changed, path);
        }
    }

    /// <summary>Where stock MVC made no such object, the members that were sent are named, or else the object itself.</summary>
    private void AddGainedObject(MemberPath owner, ObjectLayout layout)
    {
        var sent = layout.Members.Select(member => owner.Child(member.Slot)).Where(ours.HasRead);
        foreach (var member in sent.DefaultIfEmpty(owner))
        {
            _otherValues.Add(new(DifferenceKind.Gained, member));
        }
    }

    private void CompareCollections(Values values, CollectionShape shape, Slot element)
    {
        var member = values.Member;
        if (values.Slot.Plan.IsNull(values.Stock))
        {
            _otherValues.Add(new(ours.HasRead(member) ? DifferenceKind.Gained : DifferenceKind.Changed, member));
            return;
        }

        var stockEntries = shape.Entries(values.Stock!).ToDictionary(entry => entry.Key, entry => entry.Value);
        var ourEntries = shape.Entries(values.Ours!).ToArray();
        var shared = Array.FindAll(ourEntries, entry => stockEntries.ContainsKey(entry.Key));
        var hasSameKeys = shared.Length == ourEntries.Length && shared.Length == stockEntries.Count;

        // The position of a plain value says nothing once values have been added before it.
        var hasRows = element.Plan is { IsComposite: true, IsText: false } || values.Slot.Plan.IsDictionary;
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
            var isOnlyReadByUs = ours.HasRead(member) && !stock.HasRead(member);
            _otherValues.Add(new(keepsStockValues || isOnlyReadByUs ? DifferenceKind.Gained : DifferenceKind.Changed, member));
        }
    }

    private void CompareSingleValues(Values values)
    {
        var (member, defaults) = (values.Member, values.Slot.Defaults);
        if (AreSame(values.Stock, values.Ours))
        {
            return;
        }

        if (WasRead(member) || values.IsSentAsOwner || values.Slot.Plan.IsUntyped)
        {
            // Stock MVC may have read the member in other rows only.
            var isLost = !stock.HasRead(member) || (values.IsInRow && defaults.IsZero(values.Stock));
            _otherValues.Add(new(isLost ? DifferenceKind.Gained : DifferenceKind.Changed, member));
            return;
        }

        // An initialiser such as Guid.NewGuid() gives each side another value, which is no difference.
        var mayBeInitialisers =
            !IsUpdate && !values.IsArgument && !defaults.IsZero(values.Stock) && !defaults.IsZero(values.Ours);
        AddIf(!mayBeInitialisers, DifferenceKind.Changed, member);
    }

    /// <summary>What the two binders left in one place.</summary>
    /// <param name="Member">What a difference is reported under.</param>
    /// <param name="Slot">The member, or an element of it.</param>
    /// <param name="Stock">Stock MVC's value.</param>
    /// <param name="Ours">Our value.</param>
    private sealed record Values(MemberPath Member, Slot Slot, object? Stock, object? Ours)
    {
        public bool IsInRow { get; init; }

        public bool IsArgument { get; init; }

        /// <summary>Whether it is the only member of an object that was sent, and so may have come under that object's key.</summary>
        public bool IsSentAsOwner { get; init; }
    }
}
