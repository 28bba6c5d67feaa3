using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Routing;

/// <summary>
/// The model binder that <see cref="FromMatrixAttribute"/> names. It reads the variables of a path's segments as small queries,
/// with the same spellings, types and limits.
/// </summary>
internal sealed class MatrixBinder : IModelBinder
{
    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var root = RedirectedRoots.For(bindingContext, bindingContext.ModelType);
        var slot = root.Slot;
        var settings = root.Services.Settings;
        var source = new PairSource(Origin.Query, CultureInfo.InvariantCulture) { KeepsOrder = true };
        var segmentIndexes = ReadVariables(
            bindingContext.HttpContext,
            slot.Declaration.Find<FromMatrixAttribute>()?.Segment,
            source
        );
        if (source.Pairs.Length > settings.MaxParameters)
        {
            var message = Messages.TooManyMatrixVariables.With(settings.MaxParameters);
            Reject(bindingContext, settings.Messages.Format(message), QueryErrorCode.LimitExceeded);
            return;
        }

        // MVC chose the model name by looking at the keys of the other sources, which say nothing about matrix variables.
        bindingContext.ModelName = bindingContext.FieldName;
        bindingContext.IsTopLevelObject = true;
        await root.BindModelAsync(bindingContext, new PairValueProvider(null, source).AsList);

        // MVC makes an absent collection empty even if it is nullable. That rule is only kept for MVC's own sources.
        if (slot is { IsMarkedNullable: true, Plan.IsCollection: true } && !source.Pairs.ToArray().Any(pair => pair.IsUsed))
        {
            bindingContext.Result = ModelBindingResult.Failed();
        }

        // A dictionary of lists has room for the values of one name from several segments.
        if (slot.Plan is { IsDictionary: true, Element.Plan.IsList: true })
        {
            return;
        }

        if (FindNameInSeveralSegments(source, segmentIndexes) is { } ambiguous)
        {
            var message = Messages.AmbiguousMatrixVariable.With(ClientText.Truncate(ambiguous));
            Reject(bindingContext, settings.Messages.Format(message), QueryErrorCode.Malformed);
        }
    }

    /// <summary>Adds the matrix variables to <paramref name="source"/>, and returns for each pair the index of its segment.</summary>
    /// <param name="http">The request.</param>
    /// <param name="routeVariable">The template variable whose segment is read. Null reads all segments.</param>
    /// <param name="source">Receives the pairs.</param>
    private static List<int> ReadVariables(HttpContext http, string? routeVariable, PairSource source)
    {
        var template = (http.GetEndpoint() as RouteEndpoint)?.RoutePattern.PathSegments ?? [];
        var segments = MatrixPath.Segments(http.Request);
        var segmentIndexes = new List<int>();
        for (var index = 0; index < segments.Length; index++)
        {
            if (routeVariable is null || SegmentHasVariable(template, index, routeVariable))
            {
                QueryParser.Parse(segments[index].Variables, source, ';');
                var addedPairs = source.Pairs.Length - segmentIndexes.Count;
                segmentIndexes.AddRange(Enumerable.Repeat(index, addedPairs));
            }
        }

        return segmentIndexes;
    }

    private static bool SegmentHasVariable(IReadOnlyList<RoutePatternPathSegment> template, int index, string routeVariable)
    {
        if (template.Count == 0)
        {
            return false;
        }

        // The segments past the template's end belong to its catch-all.
        var segment = template[Math.Min(index, template.Count - 1)];
        return segment.Parts.Any(part =>
            part is RoutePatternParameterPart parameter
            && parameter.Name.Equals(routeVariable, StringComparison.OrdinalIgnoreCase)
        );
    }

    private static string? FindNameInSeveralSegments(PairSource source, List<int> segmentIndexes)
    {
        var segmentsByName = source
            .Pairs.ToArray()
            .Zip(segmentIndexes, (pair, segmentIndex) => (Pair: pair, SegmentIndex: segmentIndex))
            .Where(entry => entry.Pair.IsUsed)
            .GroupBy(
                entry => new KeyCursor(entry.Pair).Next.Text.ToString(),
                entry => entry.SegmentIndex,
                StringComparer.OrdinalIgnoreCase
            );
        return segmentsByName.FirstOrDefault(segments => segments.Distinct().Count() > 1)?.Key;
    }

    private static void Reject(ModelBindingContext context, string message, QueryErrorCode code) =>
        context.ModelState.AddError(context.ActionContext, context.FieldName, message, code);
}
