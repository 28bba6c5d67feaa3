using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Binds a list whose existing elements hold fields that must not be bound. Replacing it would clear those, so an index names the
/// element to update, and the others stay: <c>items[1].qty=3</c> changes the second row, whether or not <c>items.index</c> is sent.
/// </summary>
internal sealed class ListUpdate<TElement>(BindingOperation operation, Location location, TypeBinder<TElement> elementBinder)
{
    public static BindingStatus RejectWithoutIndexes(BindingOperation operation, in Location list) =>
        operation.RejectAll(
            list,
            QueryErrorCode.Malformed,
            Messages.NeedsIndexes.With(Messages.About(list.Key.Text), ClientText.Truncate(list.Key.Text))
        );

    /// <summary>Fills <paramref name="items"/> with the existing elements, and updates them. Returns false if the pairs were rejected.</summary>
    public async ValueTask<bool> TryApplyAsync(ListNodes sent, List<TElement> items)
    {
        if (FindRows(sent) is not { } rows)
        {
            RejectWithoutIndexes(operation, location);
            return false;
        }

        items.AddRange((IEnumerable<TElement>)location.Existing!.Value);
        var existingCount = items.Count;
        foreach (var (sentIndex, node) in rows)
        {
            if (sentIndex > items.Count && TemplateRows.IsUntouched(node))
            {
                node.MarkUsed();
                continue;
            }

            // Any index past the end adds one element.
            var isExisting = sentIndex < existingCount;
            var index = isExisting ? (int)sentIndex : items.Count;
            if (index >= operation.Settings.MaxCollectionSize)
            {
                operation.RejectSize(location);
                return false;
            }

            var element = new Location(node, location.Key.Element(index))
            {
                Fields = location.Fields!.EnterElement(index, keyPlan: null),
                Existing = isExisting ? location.Existing.Element(items[index]) : null,
            };
            var bound = await elementBinder.Bind(operation, element);
            if (bound.IsSet && isExisting)
            {
                items[index] = bound.Value;
            }
            else if (bound.IsSet)
            {
                items.Add(bound.Value);
            }
        }

        return true;
    }

    /// <summary>Each row with the index in its key. Null if an element has no index, or a label that is no number.</summary>
    private static List<(long Index, KeyNode Node)>? FindRows(ListNodes sent)
    {
        var rows = new List<(long, KeyNode)>();
        var sorted = sent.Values.Concat(sent.Rows);
        for (var position = 0; position < sorted.Count; position += sorted.GroupAt(position).Count)
        {
            var index = sorted[position].Group;
            if (index < 0 || (sent.ExplicitIndexes is { } listed && !Digits.TryParse(listed.Labels[(int)index], out index)))
            {
                return null;
            }

            rows.Add((index, sorted.GroupAt(position)));
        }

        return rows;
    }
}
