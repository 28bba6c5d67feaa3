using System.Runtime.InteropServices;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Kinds;

/// <summary>Sorts a dictionary's pairs into entries: in the order that <c>.index</c> gives, or else that their keys first appear.</summary>
internal sealed class DictionaryLayout<TKey>(
    RequestReader reader,
    DictionaryPlan plan,
    Scope scope,
    DictionaryKeyReader<TKey> names,
    IEqualityComparer<TKey>? comparer
)
    where TKey : notnull
{
    // Two labels, such as 1 and 01, may turn out to be one key.
    private readonly Dictionary<TKey, int> _groupByKey = new(Math.Min(scope.Node.Count, 64), comparer);
    private Dictionary<string, long>? _groupByLabel;
    private List<Pair>? _strays;

    public List<Entry> Entries { get; } = new(Math.Min(scope.Node.Count, 64));

    /// <summary>Returns the pairs sorted by their entry's position in <see cref="Entries"/>.</summary>
    public KeyNode Arrange()
    {
        var listed = ListedIndexes.In(scope.Node);
        var rows = KeyValueSpelling.LabelsIn(scope.Node, plan, listed, reader.Settings.MaxDepth);
        listed = rows is null ? null : listed;
        foreach (var label in listed?.Labels ?? [])
        {
            Entries.Add(new(default!, scope.Key.Format.Entry(scope.Key.Text, label, Entries.Count), IsRow: true));
        }

        foreach (ref var cursor in scope.Node.Cursors)
        {
            cursor.Group = KeyNode.NoGroup;
            if (rows is not null && ListedIndexes.IsList(cursor))
            {
                cursor.Pair.IsUsed = true;
            }
            else if (!scope.IsUnprefixed || IsForWholeQuery(cursor.Pair))
            {
                Assign(ref cursor, rows, listed);
            }
        }

        if (_strays is not null)
        {
            reader.RefuseShapes(plan, scope.Key, _strays, slotHasValue: Entries.Count > 0);
        }

        var sorted = scope.Node.SortByGroup();
        return rows is null || listed is not null ? sorted : WithoutTemplates(sorted, rows);
    }

    private KeyNode WithoutTemplates(KeyNode sorted, HashSet<string> rows)
    {
        var reached = Enumerable.Range(0, rows.Count).Select(index => FieldRules.TextOf(index)).TakeWhile(rows.Contains);
        var afterGap = rows.Except(reached).Select(label => _groupByLabel?.GetValueOrDefault(label, KeyNode.NoGroup)).ToHashSet();
        var kept = new List<KeyCursor>();

        for (var position = 0; position < sorted.Count; )
        {
            var entry = sorted.GroupAt(position);
            position += entry.Count;
            if (afterGap.Contains(entry[0].Group) && TemplateRows.IsUntouched(entry))
            {
                entry.MarkUsed();
                continue;
            }

            kept.AddRange(entry.Cursors);
        }

        return new([.. kept]);
    }

    private void Assign(ref KeyCursor cursor, HashSet<string>? rows, ListedIndexes? listed)
    {
        var segment = cursor.Next;
        var isRow = segment.IsName && rows?.Contains(segment.Text.ToString()) == true;

        // Taking the whole query means taking every key: one that has no place inside a value is a key as it stands.
        if (scope.IsUnprefixed && !isRow && !plan.Element.Plan.IsObject && !LeadsIntoValue(cursor))
        {
            segment = new Segment(SegmentKind.Dotted, cursor.Pair.Key, int.MaxValue);
        }

        if (segment.IsName && (isRow || names.CanRead))
        {
            // Leaving a row out of the index is how an MVC form drops it.
            cursor.Group =
                !isRow || listed is null ? GroupOf(cursor, segment, isRow)
                : listed.PositionOf(cursor, segment) is >= 0 and var position ? position
                : KeyNode.NoGroup;
            cursor.Offset = segment.End;
            cursor.Pair.IsUsed |= cursor.Group == KeyNode.NoGroup;
        }
        else if (!scope.IsUnprefixed)
        {
            (_strays ??= []).Add(cursor.Pair);
        }
    }

    private long GroupOf(in KeyCursor cursor, in Segment segment, bool isRow)
    {
        var (label, key) = (segment.Text.ToString(), default(TKey)!);
        if (_groupByLabel?.TryGetValue(label, out var known) == true)
        {
            return known;
        }

        if (isRow)
        {
            (_groupByLabel ??= [])[label] = Entries.Count;
        }
        else if (!names.TryRead(reader, scope.Key, cursor.Pair, label, out key))
        {
            return (_groupByLabel ??= [])[label] = KeyNode.NoGroup;
        }
        else
        {
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(_groupByKey, key, out var exists);
            if (exists)
            {
                return group;
            }

            group = Entries.Count;
        }

        // MVC takes a dictionary's ModelState keys from the request, letter case and all.
        var sent = cursor.Pair.Key[..cursor.Offset];
        var isAsSent = !isRow && Segment.SameName(sent, scope.Key.Text);
        var text =
            isAsSent && segment.End - sent.Length == label.Length + 2 && scope.Key.Format.IsShort(segment.End)
                ? cursor.Pair.Key[..segment.End].ToString()
                : scope.Key.Format.Entry(
                    isAsSent ? sent : scope.Key.Text,
                    label,
                    Entries.Count,
                    isDotted: segment.Kind == SegmentKind.Dotted && cursor.Pair is not JsonPair
                );
        Entries.Add(new(key, text, isRow));
        return Entries.Count - 1;
    }

    private bool LeadsIntoValue(in KeyCursor cursor) =>
        cursor.Next.IsName && plan.Element.Plan.Resolve(cursor.After(cursor.Next), reader.Settings.MaxDepth) is not null;

    // A marker is already there under its own key, and an upload is no value for a dictionary of text.
    private bool IsForWholeQuery(Pair pair) =>
        !pair.IsMarker && !(pair.Kind == PairKind.File && plan.Element.Plan.ElementOrSelf.Parser is not null);

    /// <summary>One entry, before its value is bound.</summary>
    /// <param name="Key">The parsed key, unless it is a row.</param>
    /// <param name="StateKey">Its ModelState key.</param>
    /// <param name="IsRow">Whether it is in MVC's spelling, where the key is a value still to be bound.</param>
    internal readonly record struct Entry(TKey Key, string StateKey, bool IsRow);
}
