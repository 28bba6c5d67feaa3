using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Binds a list whose existing elements hold fields that the caller has guarded. Replacing it would clear those, so an
/// index names the element to update, and the others stay.
/// </summary>
internal sealed class ListUpdate<TElement>(RequestReader reader, Scope scope, TypeBinder<TElement> elements)
{
    public async ValueTask<bool> ApplyAsync(KeyNode sorted, ListBuilder<TElement> list)
    {
        var items = list.Items;
        items.AddRange((IEnumerable<TElement>)scope.Existing!.Value);
        if (sorted.Any(static cursor => cursor.Group < 0))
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
            var index = (int)Math.Min(sorted[position].Group, items.Count);
            if (index >= reader.Settings.MaxCollectionSize)
            {
                reader.RefuseSize(scope);
                return false;
            }

            var element = new Scope(sorted.GroupAt(position), scope.Key.Element(index))
            {
                Fields = scope.Fields!.EnterElement(index, null),
            };
            if (
                await elements.Bind(
                    reader,
                    element with
                    {
                        Existing = scope.Existing.Element(index < items.Count ? items[index] : null),
                    }
                ) is
                { IsSet: true, Value: var value }
            )
            {
                items.RemoveRange(index, index < items.Count ? 1 : 0);
                items.Insert(index, value);
            }
        }

        return true;
    }
}
