using System.IO.Enumeration;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.ModelBinders;

/// <summary>Reports the keys that nothing has bound, each with the name that it was most likely meant to be.</summary>
internal static class UnknownKeyCheck
{
    private const int MaxComparedLength = 64;

    public static void Report(ActionContext action, BindingServices services, IEnumerable<string> otherKeys)
    {
        var unused = TrackedSources.Of(action.HttpContext).Unused().ToArray();

        // An error page is run with the query of the request that failed, which was never meant for it.
        var features = action.HttpContext.Features;
        if (
            unused.Length == 0
            || features.Get<IExceptionHandlerFeature>() is not null
            || features.Get<IStatusCodeReExecuteFeature>() is not null
        )
        {
            return;
        }

        var antiforgery = action.HttpContext.RequestServices?.GetService<IOptions<AntiforgeryOptions>>()?.Value
            ?? new AntiforgeryOptions();
        string[] ignored =
        [
            .. services.Settings.IgnoredKeys,
            .. otherKeys,
            antiforgery.FormFieldName,
            SourceReader.InvariantField,
        ];
        var takesWholeForm = Declaration
            .ParametersOf(action.ActionDescriptor)
            .Any(parameter =>
                parameter.ParameterType == typeof(IFormCollection) || parameter.ParameterType == typeof(IFormFileCollection)
            );

        foreach (
            var pair in unused
                .Where(pair => !(takesWholeForm && pair.Source.Origin == Origin.Form) && !IsIgnored(pair, ignored))
                .TakeWhile(_ => !action.ModelState.HasReachedMaxErrors)
        )
        {
            var key = ClientText.Truncate(pair.SentKey);
            var message = Nearest(pair) is { } name ? Messages.UnknownKeyNear.With(key, name) : Messages.UnknownKey.With(key);
            action.ModelState.AddError(
                action,
                services.Keys.Format.Fit(key),
                services.Settings.Messages.Format(message),
                QueryErrorCode.UnknownKey
            );
        }
    }

    // A pattern for "ids" also covers ids[] and ids.0.
    private static bool IsIgnored(Pair pair, string[] patterns)
    {
        var key = pair.SentKey;
        var first = Segment.Read(key, 0).Text.ToString();
        return patterns.Any(pattern =>
            FileSystemName.MatchesSimpleExpression(pattern, key) || FileSystemName.MatchesSimpleExpression(pattern, first)
        );
    }

    private static string? Nearest(Pair pair)
    {
        var trail = pair.Source.Usage!;
        var misses = (trail.Misses.GetValueOrDefault(pair) ?? []).Append(
            (Segment: new KeyCursor(pair).Next.Text.ToString(), Names: trail.AbsentParameters)
        );
        return misses
            .Where(miss => miss.Segment.Length <= MaxComparedLength)
            .SelectMany(miss =>
                miss.Names.Select(name => (Name: name, Edits: Distance(miss.Segment.ToUpperInvariant(), name.ToUpperInvariant())))
            )
            .Where(candidate => candidate.Edits > 0 && candidate.Edits <= Math.Max(1, candidate.Name.Length / 2))
            .OrderBy(candidate => candidate.Edits)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    /// <summary>The edits between two words, where swapping two neighbours counts as one.</summary>
    private static int Distance(string one, string other)
    {
        var edits = new int[one.Length + 1, other.Length + 1];
        for (var i = 0; i <= one.Length; i++)
        {
            for (var j = 0; j <= other.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[one.Length, other.Length];
    }
}
