namespace MvcQueryBinding.Errors;

/// <summary>
/// An action context that remembers why each error was added, which ModelState has no place for. Binding by hand uses one, to
/// give each <see cref="QueryError"/> its code.
/// </summary>
internal interface IKeepsErrorCodes
{
    Dictionary<ModelError, QueryErrorCode> Codes { get; }

    /// <summary>The keys whose value was missing when a <c>[Required]</c> validator looked at it.</summary>
    HashSet<string> MissingKeys { get; }
}
