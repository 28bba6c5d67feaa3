namespace MvcQueryBinding.Validation;

/// <summary>
/// What validation must know and cannot read from the model. Binders write the notes, and <see cref="ValidationTargets"/> reads
/// them. They are filed under ModelState keys, because a reference does not survive a struct or a constructor that copies.
/// </summary>
internal sealed class BindingNotes
{
    private readonly Dictionary<object, object?[]> _argumentsByInstance = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<string, object?[]> _argumentsByKey = [];

    /// <summary>For a collection, the ModelState key of each position or dictionary key, such as <c>tags[x]</c> under <c>tags.index=x</c>.</summary>
    public Dictionary<string, Dictionary<object, string>> EntryKeys { get; } = [];

    /// <summary>The objects that were sent as one value, so that their member has no key of its own.</summary>
    public HashSet<string> Unwrapped { get; } = [];

    public void AddEntry(string collection, object name, string key)
    {
        if (!EntryKeys.TryGetValue(collection, out var entries))
        {
            entries = [];
            EntryKeys[collection] = entries;
        }

        entries[name] = key;
    }

    /// <summary>Keeps the constructor's arguments, for an object where some have no property.</summary>
    public void AddArguments(string key, object instance, object?[] arguments)
    {
        _argumentsByKey[key] = arguments;
        _argumentsByInstance[instance] = arguments;
    }

    public object?[]? ArgumentsOf(string key, object instance) =>
        _argumentsByInstance.GetValueOrDefault(instance) ?? _argumentsByKey.GetValueOrDefault(key);
}
