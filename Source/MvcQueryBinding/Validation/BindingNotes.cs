namespace MvcQueryBinding.Validation;

/// <summary>
/// What validation must know and cannot read from the model. It is filed under ModelState keys, because a reference
/// does not survive a struct or a constructor that copies.
/// </summary>
internal sealed class BindingNotes
{
    /// <summary>For a list, the key of each element, such as <c>tags[x]</c> under <c>tags.index=x</c>.</summary>
    public Dictionary<string, List<string>> ElementKeys { get; } = [];

    public Dictionary<string, Dictionary<object, string>> EntryKeys { get; } = [];

    /// <summary>For an object, the constructor's arguments, when some have no property.</summary>
    public Dictionary<string, object?[]> Arguments { get; } = [];
}
