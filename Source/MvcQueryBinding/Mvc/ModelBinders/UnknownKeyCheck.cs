using System.IO.Enumeration;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.ModelBinders;

/// <summary>Reports the keys that nothing has bound. It runs after binding, for an action or a manual call, if the app rejects unknown keys.</summary>
internal static class UnknownKeyCheck
{
    public static void Report(ActionContext action, BindingServices services, IEnumerable<string> otherKeys)
    {
        var unused = TrackedSources.Of(action.HttpContext).Unused().ToArray();

        // An error page is run with the query of the request that failed, which was never meant for it.
        if (unused.Length == 0 || IsErrorPage(action.HttpContext))
        {
            return;
        }

        var antiforgery = action.HttpContext.RequestServices?.GetService<IOptions<AntiforgeryOptions>>()?.Value
            ?? new AntiforgeryOptions();
        string[] ignored =
        [
            .. services.Settings.IgnoredKeys,
            .. otherKeys,
            .. action.HttpContext.Features.Get<RoutedQuery>()?.Keys ?? [],
            antiforgery.FormFieldName,
            SourceReader.InvariantField,
        ];
        var takesWholeForm = Declaration.ParametersOf(action.ActionDescriptor).Any(TakesWholeForm);

        foreach (var pair in unused)
        {
            var isTakenWithForm = takesWholeForm && pair.Source.Origin == Origin.Form;
            if (isTakenWithForm || IsIgnored(pair, ignored))
            {
                continue;
            }

            if (action.ModelState.HasReachedMaxErrors)
            {
                return;
            }

            AddError(action, services, pair);
        }
    }

    private static bool IsErrorPage(HttpContext http) =>
        http.Features.Get<IExceptionHandlerFeature>() is not null || http.Features.Get<IStatusCodeReExecuteFeature>() is not null;

    private static bool TakesWholeForm(ParameterDescriptor parameter) =>
        parameter.ParameterType == typeof(IFormCollection) || parameter.ParameterType == typeof(IFormFileCollection);

    // A pattern for "ids" also covers ids[] and ids.0.
    private static bool IsIgnored(Pair pair, string[] patterns)
    {
        var key = pair.SentKey;
        var firstSegment = Segment.Read(key, 0).Text.ToString();
        return patterns.Any(pattern =>
            FileSystemName.MatchesSimpleExpression(pattern, key) || FileSystemName.MatchesSimpleExpression(pattern, firstSegment)
        );
    }

    private static void AddError(ActionContext action, BindingServices services, Pair pair)
    {
        var key = ClientText.Truncate(pair.SentKey);
        var suggestion = KeySuggestions.FindNearest(pair);
        var message = suggestion is null ? Messages.UnknownKey.With(key) : Messages.UnknownKeyNear.With(key, suggestion);
        action.ModelState.AddError(
            action,
            services.Keys.Format.Fit(key),
            services.Settings.Messages.Format(message),
            QueryErrorCode.UnknownKey
        );
    }
}
