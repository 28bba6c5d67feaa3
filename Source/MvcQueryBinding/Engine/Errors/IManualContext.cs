namespace MvcQueryBinding.Errors;

/// <summary>
/// The action context of a manual call. It remembers why each error was added, which ModelState has no place for, to give each
/// <see cref="QueryError"/> its code.
/// </summary>
internal interface IManualContext
{
    Dictionary<ModelError, QueryErrorCode> Codes { get; }

    /// <summary>The keys whose value was missing when a <c>[Required]</c> validator looked at it.</summary>
    HashSet<string> MissingKeys { get; }
}
