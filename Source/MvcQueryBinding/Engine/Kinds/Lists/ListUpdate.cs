using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Binds a list whose existing elements hold fields that the caller has guarded. Replacing it would clear those, so an
/// index names the element to update, and the others stay.
/// </summary>
internal sealed class ListUpdate<TElement>(RequestReader reader, Scope scope, TypeBinder<TElement> elementBinder)
{
    /// <summary>Fills <paramref name="list"/> with the existing elements, and updates them. Returns false if the pairs were refused.</summary>
    public async ValueTask<bool> TryApplyAsync(KeyNode sorted, ListBuilder<TElement> list)
    {
        var items = list.Items;
        items.AddRange((IEnumerable<TElement>)scope.Existing!.Value);
        var hasElementWithoutIndex = sorted.Any(static cursor => cursor.Group < 0);
        if (hasElementWithoutIndex)
        {
            reader.RefuseAll(
                scope,
                QueryErrorCode.Malformed,
                Messages.NeedsIndexes.With(Messages.About(scope.Key.Text), ClientText.Truncate(scope.Key.Text))
            );
            return false;
        }

        for (var position = 0; position < sorted.Count; position += sorted.GroupAt(position).Count)
        {
            // Any index past the end adds one element.
            var index = (int)Math.Min(sorted[position].Group, items.Count);
            if (index >= reader.Settings.MaxCollectionSize)
            {
                reader.RefuseSize(scope);
                return false;
            }

            var isExisting = index < items.Count;
            var element = new Scope(sorted.GroupAt(position), scope.Key.Element(index))
            {
                Fields = scope.Fields!.EnterElement(index, keyPlan: null),
                Existing = isExisting ? scope.Existing.Element(items[index]) : null,
            };
            var bound = await elementBinder.Bind(reader, element);
            if (!bound.IsSet)
            {
                continue;
            }

            if (isExisting)
            {
                items[index] = bound.Value;
            }
            else
            {
                items.Add(bound.Value);
            }
        }

        return true;
    }
}
