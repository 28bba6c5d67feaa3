using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Observing;

/// <summary>
/// An observed request, with a ModelState that the app never sees. Where our binders would call one of the app's, they get what that
/// binder gave stock MVC a moment before.
/// </summary>
internal sealed class TrialContext(ActionContext action, BinderResults results)
    : ActionContext(action.HttpContext, action.RouteData, action.ActionDescriptor),
        ITrialContext
{
    /// <summary>The keys of the values whose binder might have given something else than it gave stock MVC.</summary>
    public List<string> UnknownKeys { get; } = [];

    public Task BindInPlaceOf(IModelBinder binder, ModelBindingContext context, string declaredKey)
    {
        if (binder is FormFileModelBinder || results.MayRunAgain(context.ModelMetadata))
        {
            return binder.BindModelAsync(context);
        }

        var isSent = context.ValueProvider.ContainsPrefix(context.ModelName) && context.BindingSource != BindingSource.Header;
        var recorded = results.Take(context.ModelMetadata, declaredKey);
        var isJson =
            context.ModelMetadata.IsComplexType && context.ValueProvider.GetValue(context.ModelName).Any(JsonText.StartsObject);
        if (isJson || (isSent && recorded is not { WasSent: true }))
        {
            UnknownKeys.Add(context.ModelName);
        }

        if (recorded is null)
        {
            // An element that only we find makes its list longer, whatever its value would be.
            var isElement = context.ModelMetadata.MetadataKind == ModelMetadataKind.Type;
            context.Result = isSent && isElement ? ModelBindingResult.Success(null) : default;
            return Task.CompletedTask;
        }

        context.Result = recorded.Result;
        foreach (var key in recorded.InvalidKeys)
        {
            context.ModelState.TryAddModelError(key, "");
        }

        return Task.CompletedTask;
    }
}
