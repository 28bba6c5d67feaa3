using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds a collection from all its spellings at once.</summary>
internal sealed class ListBinder<T, TElement>(Slot slot, ListPlan plan, BinderComposer composer) : TypeBinder<T>
{
    private readonly Plan _element = plan.Element.Plan;

    private TypeBinder<TElement> Elements => field ??= composer.Compose<TElement>(plan.Element);

    /// <summary>Only asked for when the element's plan takes values.</summary>
    private IListValueBinder<TElement> Values => field ??= (IListValueBinder<TElement>)composer.Create<TElement>(plan.Element);

    protected override Bound<T> Read(RequestReader reader, in Scope scope) =>
        scope.Node.IsEmpty ? default
        : scope.Node.Count == 1 && ReadWhole(reader, scope, scope.Node[0]) is { } whole ? whole
        : Fill(reader, scope);

    /// <summary>
    /// An empty list would get past <c>[Required]</c>, so there a blank is an element, as in MVC. C#'s <c>required</c>
    /// only asks for the key, and a link writes an empty list as a blank.
    /// </summary>
    private bool IsBlankAnElement(Pair blank) =>
        _element.IsScalar && (blank.IsNull || (blank.IsFormField ? slot.IsRequired : slot.RequiresValue));

    /// <summary>What a lone value means if it speaks of the whole list: <c>ids=</c>, <c>ids=null</c> or <c>ids=undefined</c>.</summary>
    private Bound<T>? ReadWhole(RequestReader reader, in Scope scope, in KeyCursor cursor)
    {
        // MVC reads a lone lines[0]= as no objects, where a lone ids[0]= is one empty value.
        var pair = cursor.Pair;
        if (
            pair.IsBlank
            && !IsBlankAnElement(pair)
            && (cursor.IsUnindexed ? !_element.IsFile || pair.KeyLength == 0 : _element.IsObject && cursor.IsIndexed)
        )
        {
            RequestReader.MarkBound(pair, scope.Key);
            if (cursor.IsUnindexed)
            {
                reader.Record(scope.Key, pair.Value);
            }

            return Guards.ForbidClearing(slot, scope)
                ? BindingStatus.Absent
                : Finish(reader, scope, new(reader, plan, 0, isLonePlain: true));
        }

        var isWord =
            pair.IsText
            && pair.Value is NullLiterals.Null or NullLiterals.Undefined
            && !_element.TakesLiteral(pair.Value, pair.Origin, pair.Culture);
        if (cursor.IsLeaf && (isWord || pair.Kind == PairKind.JsonNull || (_element.IsFile && FilePlan.IsNoFile(pair))))
        {
            pair.IsUsed = true;
            return (Bound<T>)(
                pair.Value == NullLiterals.Null && !slot.IsMarkedNonNull && !Guards.ForbidClearing(slot, scope)
                    ? BindingStatus.Set
                    : BindingStatus.Absent
            );
        }

        return null;
    }

    private Bound<T> Fill(RequestReader reader, in Scope scope)
    {
        var isLonePlain = scope.Node.Count == 1 && scope.Node[0].IsLeaf;
        if (ListLayout.Arrange(reader, slot, plan, scope, isLonePlain) is not var (values, elements, listed))
        {
            return BindingStatus.Failed;
        }

        if (scope.IsUnprefixed && values.IsEmpty && elements.IsEmpty && listed is null)
        {
            return BindingStatus.Absent;
        }

        var list = new ListBuilder<TElement>(reader, plan, values.Count + elements.CountGroups(), isLonePlain);
        if (scope.Fields is not null && Guards.ProtectContents(scope.Fields, plan, scope.Existing?.Value))
        {
            return UpdateAsync(reader, scope, values.Concat(elements), list);
        }

        var fields = scope.Fields?.EnterElement(0, null);
        var added =
            values.IsEmpty || fields?.Admits(_element) == false
                ? default
                : Values.AddAsync(reader, new(values, scope.Key, fields), list);
        var isOnlyDelimiters = !values.IsEmpty && list.Position == 0 && elements.IsEmpty && _element.IsScalar;
        if (isOnlyDelimiters && slot.RequiresValue && fields?.Admits(_element) != false)
        {
            return reader.RefuseEmpty(slot, scope.Key, values[0].Pair.Value);
        }

        return added.IsCompletedSuccessfully && elements.IsEmpty && listed is null
            ? Finish(reader, scope, list)
            : AddRowsAsync(reader, scope, added, new(elements, listed), list);
    }

    private async ValueTask<Bound<T>> UpdateAsync(
        RequestReader reader,
        Scope scope,
        KeyNode sorted,
        ListBuilder<TElement> list
    ) =>
        await new ListUpdate<TElement>(reader, scope, Elements).ApplyAsync(sorted, list)
            ? Finish(reader, scope, list)
            : BindingStatus.Failed;

    /// <summary>Adds the elements that have pairs of their own, after the plain values.</summary>
    private async ValueTask<Bound<T>> AddRowsAsync(
        RequestReader reader,
        Scope scope,
        ValueTask values,
        ListRows rows,
        ListBuilder<TElement> list
    )
    {
        await values;
        while (AddRows(reader, scope, ref rows, list) is { } pending)
        {
            await pending;
        }

        return Finish(reader, scope, list);
    }

    /// <summary>Goes on until one of the app's binders has to be waited for. An async method would keep each row in its fields.</summary>
    private Task? AddRows(RequestReader reader, in Scope scope, ref ListRows rows, ListBuilder<TElement> list)
    {
        var elements = Elements;
        while (
            !list.IsOverLimit && (rows.MoveNext(out var node, out var label) || HasRowElsewhere(reader, scope, ref rows, list))
        )
        {
            var key = label is null
                ? scope.Key.Element(list.Position)
                : scope.Key.Entry(scope.Key.Format.Entry(scope.Key.Text, label, list.Position));
            var element = new Scope(node, key, scope.Fields?.EnterElement(label ?? (object)list.Position, null));
            if (label is null && IsDelimited(reader, element, list))
            {
                return Values.AddAsync(reader, element, list).AsTask();
            }

            var bound = elements.Bind(reader, element);
            if (bound.IsPending)
            {
                return AddAsync(reader, scope.Key, element, bound, list, isRenamed: label is not null);
            }

            Add(reader, scope.Key, element, bound, list, isRenamed: label is not null);
        }

        return null;
    }

    private async Task AddAsync(
        RequestReader reader,
        ModelKey owner,
        Scope element,
        Bound<TElement> pending,
        ListBuilder<TElement> list,
        bool isRenamed
    ) => Add(reader, owner, element, await pending, list, isRenamed);

    /// <summary>MVC goes on to a row whose only values are those of members with a source of their own.</summary>
    private bool HasRowElsewhere(RequestReader reader, in Scope scope, ref ListRows rows, ListBuilder<TElement> list)
    {
        if (!MemberBinder.LooksElsewhere(_element) || !rows.TryLookPastEnd(list.Position))
        {
            return false;
        }

        var (key, members) = (scope.Key.Element(list.Position), _element.Layout!.Members);
        return Enumerable
            .Range(0, members.Length)
            .Where(number => members[number].Slot.Source is { IsGreedy: false })
            .Any(number =>
                !PairFinder
                    .InOwnSource(reader, members[number].Slot, new(default, key.Member(members[number].Name, number)))
                    .Node.IsEmpty
            );
    }

    /// <summary><c>ids[0]=1,2</c> is two elements.</summary>
    private bool IsDelimited(RequestReader reader, in Scope element, ListBuilder<TElement> list) =>
        element.Node.Count == 1
        && element.Node[0] is { IsValue: true, Pair: var pair }
        && _element.Parser is not null
        && _element.TakesValue(pair)
        && list.MaySplit(pair)
        && element.Key.Depth <= reader.Settings.MaxDepth
        && element.Fields?.Admits(_element) != false;

    private void Add(
        RequestReader reader,
        ModelKey owner,
        in Scope element,
        Bound<TElement> bound,
        ListBuilder<TElement> list,
        bool isRenamed
    )
    {
        // An index that a.index lists keeps its place without a value, as in MVC. Unticked checkboxes rely on that.
        if (isRenamed && !bound.IsSet && element.Fields?.Admits(_element) != false)
        {
            bound = new(default!);
        }

        // An index only gives the order, and ModelState goes by position. The validator must be told where the two part.
        if (bound.IsSet && (isRenamed || list.Position != list.Items.Count))
        {
            reader.EnsureNotes().AddEntry(owner.Text, list.Items.Count, element.Key.Text);
        }

        // An object none of whose members was addressed is no element, but "undefined" among values is an empty one.
        var isEmpty = bound.IsAbsent && _element.IsScalar && element.Fields?.Admits(_element) != false;
        list.Add(isEmpty ? EmptyValues.Bind<TElement>(reader, plan.Element, element.Key, null, NullLiterals.Undefined) : bound);
    }

    private Bound<T> Finish(RequestReader reader, in Scope scope, ListBuilder<TElement> list) =>
        list.IsOverLimit
            ? reader.RefuseSize(scope)
            : Collections.Finish<T, TElement, List<TElement>>(reader, scope, plan, list.Items);
}
