using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Observing;

/// <summary>
/// An observed request, with a ModelState that the app never sees. Where our binders would call one of the app's, they get what that
/// binder gave stock MVC a moment before.
/// </summary>
internal sealed class TrialContext(ActionContext action, ObservedRequest observed, BinderResults results, PlanCatalog catalog)
    : ActionContext(action.HttpContext, action.RouteData, action.ActionDescriptor),
        ITrialContext
{
    /// <summary>The keys of the values whose binder might have given something else than it gave stock MVC.</summary>
    public List<string> UnknownKeys { get; } = [];

    public Task BindInPlaceOf(IModelBinder binder, ModelBindingContext context, string declaredKey)
    {
        var metadata = context.ModelMetadata;
        if (binder is FormFileModelBinder || BinderResults.MayRunAgain(metadata, catalog))
        {
            return binder.BindModelAsync(context);
        }

        var isSent = IsSent(context);
        var values = context.ValueProvider.GetValue(context.ModelName).Values;
        var recorded = results.Take(metadata, declaredKey, values);
        var isJson = metadata.IsComplexType && values.Any(JsonText.StartsObject!);
        var mayFindOtherKeys = ReadsKeys(metadata) && observed.HasOtherSpellings;
        if (isJson || mayFindOtherKeys || (isSent && recorded is not { WasSent: true }))
        {
            UnknownKeys.Add(context.ModelName);
        }

        // An element that only we find makes its list longer, whatever its value would be.
        if (recorded is null && isSent && metadata.MetadataKind == ModelMetadataKind.Type)
        {
            context.Result = ModelBindingResult.Success(null);
            return Task.CompletedTask;
        }

        recorded ??= results.FindAny(metadata, declaredKey);
        context.Result = recorded?.Result ?? default;
        foreach (var key in recorded?.InvalidKeys ?? [])
        {
            context.ModelState.TryAddModelError(key, "");
        }

        return Task.CompletedTask;
    }

    /// <summary>Whether the request has a key for the binder, or the header that it reads.</summary>
    public static bool IsSent(ModelBindingContext context) =>
        context.BindingSource == BindingSource.Header
            ? context.HttpContext.Request.Headers.ContainsKey(context.FieldName)
            : context.ValueProvider.ContainsPrefix(context.ModelName);

    /// <summary>A binder may read any key, and not only its own. Those for headers, services and the body read none.</summary>
    private static bool ReadsKeys(ModelMetadata metadata) =>
        metadata.BindingSource is not { IsGreedy: true } || metadata.BindingSource == BindingSource.Custom;
}
