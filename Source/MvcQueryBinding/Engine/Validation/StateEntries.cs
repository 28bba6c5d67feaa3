namespace MvcQueryBinding.Validation;

/// <summary>Settles the ModelState entries of a model that has just been bound. The root binder and the short cut call it.</summary>
internal static class StateEntries
{
    private static readonly char[] SegmentStarts = ['.', '['];

    /// <summary>
    /// Marks what was bound under <paramref name="key"/> as valid so far. An entry that validation never visits would
    /// stay unvalidated, and MVC answers that with a 400 that has no errors. Validators still run on a valid entry.
    /// </summary>
    public static void MarkValid(ModelStateDictionary state, string key)
    {
        // Perf: a single value has an entry of its own, which is found without cutting the key up.
        var ownEntry = key.Length > 0 ? state[key] : null;
        var entry = ownEntry ?? FindContainer(state, key);
        if (entry is not null)
        {
            MarkValid(entry);
        }
    }

    /// <summary>Walks down to the node of an object or a collection, which ModelState's indexer does not return.</summary>
    private static ModelStateEntry? FindContainer(ModelStateDictionary state, string key)
    {
        var entry = state.Root;
        var start = 0;
        while (entry is not null && start < key.Length)
        {
            var nextSegment = key.IndexOfAny(SegmentStarts, start + 1);
            var end = nextSegment < 0 ? key.Length : nextSegment;
            entry = entry.GetModelStateForProperty(key[start..end]);

            // A bracket is part of the next node's name, but a dot is not.
            var endsAtDot = end < key.Length && key[end] == '.';
            start = endsAtDot ? end + 1 : end;
        }

        return entry;
    }

    // Perf: FindKeysWithPrefix would do, but its time grows with the square of a list's length.
    private static void MarkValid(ModelStateEntry entry)
    {
        if (entry is { ValidationState: ModelValidationState.Unvalidated, IsContainerNode: false })
        {
            entry.ValidationState = ModelValidationState.Valid;
        }

        if (entry.Children is { } children)
        {
            for (var i = children.Count - 1; i >= 0; i--)
            {
                MarkValid(children[i]);
            }
        }
    }
}
