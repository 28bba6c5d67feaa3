namespace MvcQueryBinding.Validation;

/// <summary>A member, element or entry that the validator may have to visit.</summary>
/// <param name="Validation">Its validators.</param>
/// <param name="Key">Where its errors go.</param>
/// <param name="Read">Gets its value. That runs the app's code, so it is not done before a filter has agreed.</param>
/// <param name="HasFailed">Whether it failed to bind. It must then be visited, for that keeps its owner's validators from running.</param>
internal sealed record ValidationTarget(SlotValidation Validation, string Key, Func<object?> Read, bool HasFailed = false);
