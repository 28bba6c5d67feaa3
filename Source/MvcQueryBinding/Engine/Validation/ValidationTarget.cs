namespace MvcQueryBinding.Validation;

/// <summary>A member, element or entry that the validator may have to visit.</summary>
/// <param name="Validation">Its validators.</param>
/// <param name="Key">Where its errors go.</param>
/// <param name="ValueOrOwner">The value itself, unless a <see cref="Getter"/> reads the value from it.</param>
internal readonly record struct ValidationTarget(SlotValidation Validation, string Key, object? ValueOrOwner)
{
    public Func<object, object?>? Getter { get; init; }

    /// <summary>Whether it failed to bind. It must then be visited, for that keeps its owner's validators from running.</summary>
    public bool HasFailed { get; init; }

    /// <summary>Gets its value. That runs the app's code, so it is not done before a filter has agreed.</summary>
    public object? Read() => Getter is null ? ValueOrOwner : Getter(ValueOrOwner!);
}
