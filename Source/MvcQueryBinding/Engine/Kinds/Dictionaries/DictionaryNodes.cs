using System.Runtime.InteropServices;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Sorts the pairs into entries for a <see cref="DictionaryBinder{T, TKey, TValue}"/>. It reads one segment of each key, the
/// label. That is the entry's key in <c>meta[colour]=red</c>, and names a row in MVC's <c>meta[0].key=colour</c>. Entries come
/// in the order that <c>.index</c> gives, or else in the order that their labels first appear.
/// </summary>
internal sealed class DictionaryNodes<TKey>(
    BindingOperation operation,
    DictionaryPlan plan,
    Location location,
    DictionaryKeyReader<TKey> keyReader,
    IEqualityComparer<TKey>? comparer
)
    where TKey : notnull
{
    private const int MaxInitialCapacity = 64;

    /// <summary>Entries go by their parsed key, because two labels, such as 1 and 01, may turn out to be one key.</summary>
    private readonly Dictionary<TKey, int> _groupByKey = new(Math.Min(location.Node.Count, MaxInitialCapacity), comparer);

    /// <summary>The labels that have no parsed key: those of rows, and those that were rejected, which get only one error.</summary>
    private Dictionary<string, long>? _groupByLabel;

    private List<Pair>? _strays;

    /// <summary>A cursor's group is the position of its entry in this list.</summary>
    public List<Entry> Entries { get; } = new(Math.Min(location.Node.Count, MaxInitialCapacity));

    /// <summary>Fills <see cref="Entries"/>, and returns the pairs sorted by entry.</summary>
    public KeyNode Arrange()
    {
        var indexes = ExplicitIndexes.In(location.Node);
        var rowLabels = KeyValueSpelling.FindRowLabels(location.Node, plan, indexes, operation.Settings.MaxDepth);

        // Without rows, "index" is an entry like any other.
        var listed = rowLabels is null ? null : indexes;
        if (listed is not null)
        {
            AddListedRows(listed);
        }

        foreach (ref var cursor in location.Node.Cursors)
        {
            cursor.Group = KeyNode.NoGroup;
            if (rowLabels is not null && ExplicitIndexes.IsIndexKey(cursor))
            {
                cursor.Pair.IsUsed = true;
            }
            else if (!location.IsUnprefixed || MayTakeWithoutPrefix(cursor.Pair))
            {
                AssignToEntry(ref cursor, rowLabels, listed);
            }
        }

        if (_strays is not null)
        {
            operation.RejectShapes(plan, location.Key, _strays, slotHasValue: Entries.Count > 0);
        }

        var sorted = location.Node.SortByGroup();
        if (rowLabels is not null && listed is null)
        {
            return RemoveTemplateRows(sorted, rowLabels);
        }

        return sorted;
    }

    private void AddListedRows(ExplicitIndexes listed)
    {
        foreach (var label in listed.Labels)
        {
            var stateKey = location.Key.Format.Entry(location.Key.Text, label, Entries.Count);
            Entries.Add(new Entry(Key: default!, stateKey, IsRow: true));
        }
    }

    // A marker is already there under its own key, and an upload is no value for a dictionary of text.
    private bool MayTakeWithoutPrefix(Pair pair) =>
        !pair.IsMarker && !(pair.Kind == PairKind.File && plan.Element.Plan.ElementOrSelf.Parser is not null);

    /// <summary>Moves the cursor past its label, and into the group of that entry.</summary>
    private void AssignToEntry(ref KeyCursor cursor, HashSet<string>? rowLabels, ExplicitIndexes? listed)
    {
        var segment = cursor.Next;
        var isRow = segment.IsName && rowLabels is not null && rowLabels.Contains(segment.Text.ToString());

        // Without a prefix the dictionary takes every key. One such as a.b, where a value has no b, is a label as a whole.
        if (location.IsUnprefixed && !isRow && !plan.Element.Plan.IsObject && !LeadsIntoValue(cursor))
        {
            segment = new Segment(SegmentKind.Dotted, cursor.Pair.Key, KeyCursor.EndOfKey);
        }

        var isLabel = segment.IsName && (isRow || keyReader.CanRead);
        if (!isLabel)
        {
            AddStray(cursor.Pair);
            return;
        }

        if (isRow && listed is not null)
        {
            // Leaving a row out of the index is how an MVC form drops it.
            var position = listed.PositionOf(cursor, segment);
            cursor.Group = position >= 0 ? position : KeyNode.NoGroup;
        }
        else
        {
            cursor.Group = GetOrAddEntry(cursor, segment, isRow);
        }

        cursor.Offset = segment.End;

        // A pair that was dropped or rejected must not be reported as unknown.
        cursor.Pair.IsUsed |= cursor.Group == KeyNode.NoGroup;
    }

    private bool LeadsIntoValue(in KeyCursor cursor) =>
        cursor.Next.IsName && plan.Element.Plan.Resolve(cursor.After(cursor.Next), operation.Settings.MaxDepth) is not null;

    private void AddStray(Pair pair)
    {
        // Without a prefix the dictionary shares the request with everything else, so a key that does not fit is no error.
        if (!location.IsUnprefixed)
        {
            _strays ??= [];
            _strays.Add(pair);
        }
    }

    /// <summary>Returns the group of the entry that a segment names, or <see cref="KeyNode.NoGroup"/> if its key was rejected.</summary>
    private long GetOrAddEntry(in KeyCursor cursor, in Segment segment, bool isRow)
    {
        var label = segment.Text.ToString();
        if (_groupByLabel is not null && _groupByLabel.TryGetValue(label, out var knownGroup))
        {
            return knownGroup;
        }

        var newGroup = Entries.Count;
        if (isRow)
        {
            RememberLabel(label, newGroup);
            Entries.Add(new Entry(Key: default!, StateKeyOf(cursor, segment, label, isRow), isRow));
            return newGroup;
        }

        if (!keyReader.TryRead(operation, location.Key, cursor.Pair, label, out var key))
        {
            RememberLabel(label, KeyNode.NoGroup);
            return KeyNode.NoGroup;
        }

        // Perf: one lookup both finds the key and adds it.
        ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(_groupByKey, key, out var exists);
        if (!exists)
        {
            group = newGroup;
            Entries.Add(new Entry(key, StateKeyOf(cursor, segment, label, isRow), isRow));
        }

        return group;
    }

    private void RememberLabel(string label, long group)
    {
        _groupByLabel ??= [];
        _groupByLabel[label] = group;
    }

    /// <summary>The ModelState key of a new entry. MVC takes those from the request, letter case and all.</summary>
    private string StateKeyOf(in KeyCursor cursor, in Segment segment, string label, bool isRow)
    {
        var sentPrefix = cursor.Pair.Key[..cursor.Offset];
        var keepsSentPrefix = !isRow && Segment.SameName(sentPrefix, location.Key.Text);

        // Perf: if the request spells the entry as ModelState does, its key can be cut from the request's.
        var isBracketed = segment.End - sentPrefix.Length == label.Length + "[]".Length;
        if (keepsSentPrefix && isBracketed && location.Key.Format.IsShort(segment.End))
        {
            return cursor.Pair.Key[..segment.End].ToString();
        }

        var prefix = keepsSentPrefix ? sentPrefix : location.Key.Text;
        var isDotted = segment.Kind == SegmentKind.Dotted && cursor.Pair is not JsonPair;
        return location.Key.Format.Entry(prefix, label, Entries.Count, isDotted);
    }

    /// <summary>Drops the untouched rows that MVC would not reach, as it counts from 0 and stops at the first gap.</summary>
    private KeyNode RemoveTemplateRows(KeyNode sorted, HashSet<string> rowLabels)
    {
        var labelsBeforeGap = Enumerable
            .Range(0, rowLabels.Count)
            .Select(index => FieldRules.TextOf(index))
            .TakeWhile(rowLabels.Contains);
        var groupsAfterGap = rowLabels
            .Except(labelsBeforeGap)
            .Select(label => _groupByLabel?.GetValueOrDefault(label, KeyNode.NoGroup))
            .ToHashSet();

        var kept = new List<KeyCursor>();
        var position = 0;
        while (position < sorted.Count)
        {
            var entry = sorted.GroupAt(position);
            position += entry.Count;
            if (groupsAfterGap.Contains(entry[0].Group) && TemplateRows.IsUntouched(entry))
            {
                entry.MarkUsed();
            }
            else
            {
                kept.AddRange(entry.Cursors);
            }
        }

        return new([.. kept]);
    }

    /// <summary>One entry, before its value is bound.</summary>
    /// <param name="Key">The parsed key, unless it is a row.</param>
    /// <param name="StateKey">Its ModelState key.</param>
    /// <param name="IsRow">Whether it is in MVC's spelling, where the key is a value still to be bound.</param>
    internal readonly record struct Entry(TKey Key, string StateKey, bool IsRow);
}
