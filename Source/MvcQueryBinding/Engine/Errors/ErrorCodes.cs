using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.Errors;

/// <summary>Lets binders and validation add an error to ModelState, with its code where the action context keeps codes.</summary>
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
        var wasAdded = state.TryAddModelError(key, message);
        if (wasAdded && action is IManualContext manual)
        {
            var error = state[key]!.Errors[^1];
            manual.Codes[error] = code;
        }
    }
}
