namespace MvcQueryBinding;

/// <summary>One reason why a model is not valid.</summary>
/// <param name="Key">The member's key, such as <c>Lines[0].Qty</c>; empty for the model as a whole.</param>
/// <param name="AttemptedValue">What was sent for that key, if anything.</param>
/// <param name="Message">A sentence for the client.</param>
/// <param name="Code">The kind of error.</param>
public sealed record QueryError(string Key, string? AttemptedValue, string Message, QueryErrorCode Code);
