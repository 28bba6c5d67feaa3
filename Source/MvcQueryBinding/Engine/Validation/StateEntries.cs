namespace MvcQueryBinding.Validation;

internal static class StateEntries
{
    /// <summary>
    /// Marks what was bound under <paramref name="key"/> as valid so far. An entry that validation never visits would
    /// stay unvalidated, and MVC answers that with a 400 that has no errors. Validators still run on a valid entry.
    /// </summary>
    public static void MarkValid(ModelStateDictionary state, string key)
    {
        // A single value has an entry of its own, which is found without cutting the key up.
        var entry = key.Length > 0 ? state[key] : null;
        if (entry is not null)
        {
            MarkValid(entry);
            return;
        }

        entry = state.Root;
        for (
            int start = 0, end;
            entry is not null && start < key.Length;
            start = end < key.Length && key[end] == '.' ? end + 1 : end
        )
        {
            end = key.IndexOfAny(['.', '['], start + 1) is >= 0 and var found ? found : key.Length;
            entry = entry.GetModelStateForProperty(key[start..end]);
        }

        if (entry is not null)
        {
            MarkValid(entry);
        }
    }

    // FindKeysWithPrefix would do, but its time grows with the square of a list's length.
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
