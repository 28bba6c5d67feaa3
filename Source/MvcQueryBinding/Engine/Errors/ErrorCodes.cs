using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.Errors;

/// <summary>An action context that remembers why each error was added, which ModelState has no place for.</summary>
internal interface IKeepsErrorCodes
{
    Dictionary<ModelError, QueryErrorCode> Codes { get; }

    /// <summary>The keys whose value was missing when a <c>[Required]</c> validator looked at it.</summary>
    HashSet<string> MissingKeys { get; }
}

internal static class ErrorCodes
{
    public static void AddError(
        this ModelStateDictionary state,
        ActionContext? action,
        string key,
        string message,
        QueryErrorCode code
    )
    {
        if (state.TryAddModelError(key, message) && action is IKeepsErrorCodes keeper)
        {
            keeper.Codes[state[key]!.Errors[^1]] = code;
        }
    }
}
