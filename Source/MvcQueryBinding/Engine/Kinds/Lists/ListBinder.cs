using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Binds a list from all its spellings at once. <see cref="ListNodes"/> sorts the pairs into plain values, as in
/// <c>ids=1,2</c>, and rows, as in <c>lines[4][qty]=2</c>. The element's binder then adds the values to a
/// <see cref="ListBuilder{T}"/>, and is called once for each row. An index only gives the order: if 4 is the lowest, its row
/// is the first element, and has the ModelState key <c>Lines[0]</c>.
/// </summary>
internal sealed class ListBinder<T, TElement>(Slot slot, ListPlan plan, BinderComposer composer) : TypeBinder<T>
{
    private readonly Plan _elementPlan = plan.Element.Plan;

    /// <summary>Binds one row.</summary>
    private TypeBinder<TElement> ElementBinder => field ??= composer.Compose<TElement>(plan.Element);

    /// <summary>
    /// Binds the plain values. It is the element's binder without decorators, because it is given all the values at once. There
    /// are only such values if the element's plan takes them, which makes the cast safe.
    /// </summary>
    private IListValueBinder<TElement> ValuesBinder =>
        field ??= (IListValueBinder<TElement>)composer.Create<TElement>(plan.Element);

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        var node = location.Node;
        if (node.IsEmpty)
        {
            return BindingStatus.Absent;
        }

        if (node.Count == 1 && MeansEmptyList(node[0]))
        {
            return BindEmptyList(operation, location, node[0]);
        }

        if (node.Count == 1 && MeansNoList(node[0]))
        {
            return BindNoList(location, node[0].Pair);
        }

        return BindElements(operation, location);
    }

    /// <summary>Whether a list's only pair is a blank that stands for no elements, as in <c>ids=</c>.</summary>
    private bool MeansEmptyList(in KeyCursor cursor)
    {
        var pair = cursor.Pair;
        if (!pair.IsBlank || IsBlankAnElement(pair))
        {
            return false;
        }

        // A file input that was left alone sends a blank too. For files only a field marker's, which has no key, counts.
        if (cursor.IsUnindexed)
        {
            return !_elementPlan.IsFile || pair.KeyLength == 0;
        }

        // MVC reads a lone lines[0]= as no objects, where a lone ids[0]= is one empty value.
        // A form's row may still get a value from another source.
        return _elementPlan.IsObject
            && cursor.IsIndexed
            && !(pair.IsFormField && MemberBinders.HasMemberWithOwnSource(_elementPlan));
    }

    /// <summary>
    /// Whether <c>ids=</c> is one empty element, as in MVC, and not an empty list that would get past <c>[Required]</c>. In a
    /// form that goes for C#'s <c>required</c> too. In a query it does not, because a link writes an empty list as a blank.
    /// </summary>
    private bool IsBlankAnElement(Pair blank)
    {
        if (!_elementPlan.IsScalar)
        {
            return false;
        }

        if (blank.IsNull)
        {
            return true;
        }

        return blank.IsFormField ? slot.IsRequired : slot.RequiresValue;
    }

    /// <summary>Whether a list's only pair says that there is no list, as in <c>ids=null</c> or <c>ids=undefined</c>.</summary>
    private bool MeansNoList(in KeyCursor cursor)
    {
        var pair = cursor.Pair;
        var isNullLiteral =
            pair is { IsText: true, Value: NullLiterals.Null or NullLiterals.Undefined }
            && !_elementPlan.TakesLiteral(pair.Value, pair.Origin, pair.Culture);
        if (!cursor.IsLeaf)
        {
            return false;
        }

        return isNullLiteral || pair.Kind == PairKind.JsonNull || _elementPlan.MeansNoValue(pair);
    }

    private Bound<T> BindEmptyList(BindingOperation operation, in Location location, in KeyCursor blank)
    {
        BindingOperation.MarkBound(blank.Pair, location.Key);
        if (blank.IsUnindexed)
        {
            operation.State.Record(location.Key, blank.Pair.Value);
        }

        if (Guards.ForbidClearing(slot, location))
        {
            return BindingStatus.Absent;
        }

        return Finish(operation, location, new ListBuilder<TElement>(operation, plan, capacity: 0, isSingleValue: true));
    }

    private BindingStatus BindNoList(in Location location, Pair pair)
    {
        pair.IsUsed = true;
        var setsNull = pair.Value == NullLiterals.Null && !slot.IsMarkedNonNull && !Guards.ForbidClearing(slot, location);
        return setsNull ? BindingStatus.Set : BindingStatus.Absent;
    }

    private Bound<T> BindElements(BindingOperation operation, in Location location)
    {
        var isSingleValue = location.Node.Count == 1 && location.Node[0].IsLeaf;
        if (!ListNodes.TryArrange(operation, slot, plan, location, isSingleValue, out var nodes))
        {
            return BindingStatus.Failed;
        }

        // Without a prefix the list sees the whole request, and none of it may have been meant for the list.
        if (location.IsUnprefixed && nodes.Values.IsEmpty && !nodes.HasRows)
        {
            return BindingStatus.Absent;
        }

        var list = new ListBuilder<TElement>(
            operation,
            plan,
            capacity: nodes.Values.Count + nodes.Rows.CountGroups(),
            isSingleValue
        );
        if (Guards.ProtectContents(slot, location))
        {
            return UpdateInPlaceAsync(operation, location, nodes, list);
        }

        var addingValues = ValueTask.CompletedTask;
        var values = new Location(nodes.Values, location.Key, location.Fields?.EnterElement(0, keyPlan: null));
        if (!nodes.Values.IsEmpty && values.Admits(_elementPlan))
        {
            addingValues = ValuesBinder.AddAsync(operation, values, list);

            // A value such as "," has no pieces, and the empty list would get past [Required].
            var hasOnlyDelimiters = list.Position == 0 && nodes.Rows.IsEmpty && _elementPlan.IsScalar;
            if (hasOnlyDelimiters && slot.RequiresValue)
            {
                return operation.RejectEmpty(slot, location.Key, nodes.Values[0].Pair.Value);
            }
        }

        var mayHaveRowsInOtherSource = nodes.Values.IsEmpty && MemberBinders.HasMemberWithOwnSource(_elementPlan);
        if (addingValues.IsCompletedSuccessfully && !nodes.HasRows && !mayHaveRowsInOtherSource)
        {
            return Finish(operation, location, list);
        }

        return AddRowsAsync(operation, location, addingValues, new ListRows(nodes.Rows, nodes.ExplicitIndexes), list);
    }

    private async ValueTask<Bound<T>> UpdateInPlaceAsync(
        BindingOperation operation,
        Location location,
        ListNodes nodes,
        ListBuilder<TElement> list
    )
    {
        var update = new ListUpdate<TElement>(operation, location, ElementBinder);
        if (!await update.TryApplyAsync(nodes, list.Items))
        {
            return BindingStatus.Failed;
        }

        return Finish(operation, location, list);
    }

    /// <summary>Adds the rows, once the plain values are in.</summary>
    private async ValueTask<Bound<T>> AddRowsAsync(
        BindingOperation operation,
        Location location,
        ValueTask addingValues,
        ListRows rows,
        ListBuilder<TElement> list
    )
    {
        await addingValues;
        while (AddRowsUntilPending(operation, location, ref rows, list) is { } pending)
        {
            await pending;
        }

        // Rows that address nothing which may be bound are no reason to empty the caller's list.
        if (list.Position == 0 && location.Fields is { IsForUpdate: true })
        {
            return BindingStatus.Absent;
        }

        return Finish(operation, location, list);
    }

    /// <summary>Returns null once all rows are in, or else a task to wait for before calling it again.</summary>
    // Perf: not async, since an async method would copy each row into the fields of its state machine.
    private Task? AddRowsUntilPending(
        BindingOperation operation,
        in Location location,
        ref ListRows rows,
        ListBuilder<TElement> list
    )
    {
        var binder = ElementBinder;
        while (!list.IsOverLimit)
        {
            var hasRow =
                rows.MoveNext(out var node, out var label) || HasRowInOtherSource(operation, location, ref rows, list.Position);
            if (!hasRow)
            {
                break;
            }

            var row = CreateRowLocation(location, node, label, list.Position);
            var hasExplicitIndex = label is not null;
            if (!hasExplicitIndex && IsDelimitedValue(operation, row, list))
            {
                return ValuesBinder.AddAsync(operation, row, list).AsTask();
            }

            var bound = binder.Bind(operation, row);
            if (bound.IsPending)
            {
                return AddElementAsync(operation, location.Key, row, bound, list, hasExplicitIndex);
            }

            AddElement(operation, location.Key, row, bound, list, hasExplicitIndex);
        }

        return null;
    }

    /// <summary>A row's key is its label, if <c>a.index</c> has listed it. The field lists always go by its position.</summary>
    private static Location CreateRowLocation(in Location list, KeyNode node, string? label, int position)
    {
        var key = label is null
            ? list.Key.Element(position)
            : list.Key.Entry(list.Key.Format.Entry(list.Key.Text, label, position));
        return new Location(node, key, list.Fields?.EnterElement(position, keyPlan: null));
    }

    /// <summary>MVC goes on to a row whose only values are those of members with a source of their own.</summary>
    private bool HasRowInOtherSource(BindingOperation operation, in Location location, ref ListRows rows, int position)
    {
        if (!MemberBinders.HasMemberWithOwnSource(_elementPlan) || !rows.TryMovePastEnd(position))
        {
            return false;
        }

        var rowKey = location.Key.Element(position);
        var members = _elementPlan.Layout!.Members;
        for (var number = 0; number < members.Length; number++)
        {
            var member = members[number];
            if (member.Slot.Source is not { IsGreedy: false })
            {
                continue;
            }

            var memberLocation = new Location(Node: default, rowKey.Member(member.Name, number));
            if (!PairFinder.InOwnSource(operation, member.Slot, memberLocation).Node.IsEmpty)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a row is one value that may be several elements, as <c>ids[0]=1,2</c> is.</summary>
    private bool IsDelimitedValue(BindingOperation operation, in Location row, ListBuilder<TElement> list)
    {
        if (row.Node.Count != 1 || !row.Node[0].IsValue)
        {
            return false;
        }

        var pair = row.Node[0].Pair;
        if (_elementPlan.Parser is null || !_elementPlan.TakesValue(pair) || !list.MaySplit(pair))
        {
            return false;
        }

        // A row that is too deep or not allowed goes to the element's binder, which enforces both.
        return row.Key.Depth <= operation.Settings.MaxDepth && row.Admits(_elementPlan);
    }

    private async Task AddElementAsync(
        BindingOperation operation,
        ModelKey listKey,
        Location row,
        Bound<TElement> pending,
        ListBuilder<TElement> list,
        bool hasExplicitIndex
    ) => AddElement(operation, listKey, row, await pending, list, hasExplicitIndex);

    private void AddElement(
        BindingOperation operation,
        ModelKey listKey,
        in Location row,
        Bound<TElement> bound,
        ListBuilder<TElement> list,
        bool hasExplicitIndex
    )
    {
        // An index that a.index lists keeps its place without a value, as in MVC. Unticked checkboxes rely on that.
        if (hasExplicitIndex && !bound.IsSet && row.Admits(_elementPlan))
        {
            bound = new Bound<TElement>(default!);
        }

        // The validator finds an element's key by its place in the list. It must be told of a label, or of a key that is
        // further on because an earlier element failed.
        if (bound.IsSet && (hasExplicitIndex || list.Position != list.Items.Count))
        {
            operation.EnsureNotes().AddEntry(listKey.Text, list.Items.Count, row.Key.Text);
        }

        // An object none of whose members was addressed is no element, but "undefined" among values is an empty one.
        if (bound.IsAbsent && _elementPlan.IsScalar && row.Admits(_elementPlan))
        {
            bound = EmptyValues.Bind<TElement>(operation, plan.Element, row, blank: null, NullLiterals.Undefined);
        }

        list.Add(bound);
    }

    private Bound<T> Finish(BindingOperation operation, in Location location, ListBuilder<TElement> list)
    {
        if (list.IsOverLimit)
        {
            return operation.RejectSize(location);
        }

        if (location.Fields is { RestrictsInside: true } fields && FillsForbiddenPosition(fields, list))
        {
            return ListUpdate<TElement>.RejectWithoutIndexes(operation, location);
        }

        return Collections.Finish<T, TElement, List<TElement>>(operation, location, plan, list.Items);
    }

    /// <summary>One key can give several elements, as in <c>ids=1,2</c>, and the field lists may allow only the first.</summary>
    private bool FillsForbiddenPosition(FieldRules fields, ListBuilder<TElement> list) =>
        Enumerable.Range(0, list.Position).Any(position => !fields.EnterElement(position, keyPlan: null).Admits(_elementPlan));
}
