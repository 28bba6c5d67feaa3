using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.ModelBinders;

/// <summary>
/// Binds a header for <see cref="PlannedModelBinder"/>. MVC's answer stands wherever it has one. Our parsers, wrappers and enum
/// names get the headers that it rejects or ignores.
/// </summary>
internal static class HeaderBinding
{
    /// <summary>Whether our parsers have nothing to add, as for text or for a type that has one of the app's binders.</summary>
    public static bool IsLeftToMvc(Plan plan) => plan.ElementOrSelf is { Parser: null } or { IsText: true };

    /// <param name="context">The header.</param>
    /// <param name="root">Our binder for its type.</param>
    /// <param name="stock">MVC's binder for its type.</param>
    /// <param name="isKnownToMvc">Whether MVC's header binder has called us, which it does for simple types and lists of them.</param>
    public static Task BindModelAsync(ModelBindingContext context, RootBinder root, IModelBinder stock, bool isKnownToMvc)
    {
        var plan = root.Slot.Plan;

        if (isKnownToMvc)
        {
            return BindWhatMvcRejectsAsync(context, root, stock);
        }

        var headers = context.HttpContext.Request.Headers;
        var values = plan.IsList ? Split(headers, context.FieldName, plan.ElementOrSelf.Type) : headers[context.FieldName];
        if (values.Count > 0)
        {
            return BindAsync(context, root, plan.IsList ? values : new StringValues(values.ToString()));
        }

        // MVC would make an empty wrapper, and then find its value missing.
        var isOptional =
            plan.IsScalar || (root.Slot.IsMarkedNullable && (plan.Wrapper is { StandsForValue: true } || plan.IsList));
        return isOptional ? Task.CompletedTask : stock.BindModelAsync(context);
    }

    private static StringValues Split(IHeaderDictionary headers, string name, Type element) =>
        HeaderValues.Knows(element) ? HeaderValues.Split(element, headers[name]) : headers.GetCommaSeparatedValues(name);

    private static async Task BindWhatMvcRejectsAsync(ModelBindingContext context, RootBinder root, IModelBinder stock)
    {
        var state = context.ModelState;
        var chosen = new ModelStateDictionary();
        context.ModelState = chosen;
        await stock.BindModelAsync(context);
        if (chosen.ErrorCount > 0)
        {
            var stockResult = context.Result;
            var ours = new ModelStateDictionary();
            context.ModelState = ours;
            context.Result = ModelBindingResult.Failed();
            await BindAsync(context, root, context.ValueProvider.GetValue(context.ModelName).Values);
            // The words null and undefined, and a checkbox's true,false, come from URLs. In a header they stay errors.
            var isCheckbox =
                context.Result.Model is true && context.ValueProvider.GetValue(context.ModelName).ToString().Contains(',');
            if (ours.ErrorCount == 0 && context.Result.Model is not null && !isCheckbox)
            {
                chosen = ours;
            }
            else
            {
                context.Result = stockResult;
            }
        }

        context.ModelState = state;
        CopyEntries(chosen, state, context.ModelMetadata);
    }

    private static Task BindAsync(ModelBindingContext context, RootBinder root, StringValues values)
    {
        // MVC leaves the name of a parameter empty if no value provider has it.
        if (context.ModelName.Length == 0)
        {
            context.ModelName = context.FieldName;
        }

        var source = new PairSource(Origin.Query, CultureInfo.InvariantCulture) { KeepsOrder = true };
        source.AddGrouped([KeyValuePair.Create(context.ModelName, values)]);
        var request = new RootRequest(context.ModelName, context.FieldName) { IsTopLevel = false };
        return root.BindModelAsync(context, new PairValueProvider(null, source).AsList, request);
    }

    // ModelStateDictionary.Merge would not count the errors.
    private static void CopyEntries(ModelStateDictionary from, ModelStateDictionary to, ModelMetadata metadata)
    {
        foreach (var (key, entry) in from)
        {
            to.SetModelValue(key, entry.RawValue, entry.AttemptedValue);
            foreach (var error in entry.Errors)
            {
                if (error.Exception is { } exception)
                {
                    to.TryAddModelError(key, exception, metadata);
                }
                else
                {
                    to.TryAddModelError(key, error.ErrorMessage);
                }
            }

            if (entry.ValidationState == ModelValidationState.Valid && to[key] is { Errors.Count: 0 })
            {
                to.MarkFieldValid(key);
            }
        }
    }
}
