using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Routing;

/// <summary>Reads the variables of a path's segments as small queries, with the same spellings, types and limits.</summary>
internal sealed class MatrixBinder : IModelBinder
{
    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var root = RedirectedRoots.For(bindingContext, bindingContext.ModelType);
        var (slot, settings) = (root.Slot, root.Services.Settings);
        var source = new PairSource(Origin.Query, CultureInfo.InvariantCulture) { KeepsOrder = true };
        var segmentOf = new List<int>();
        foreach (
            var (variables, index) in Wanted(bindingContext.HttpContext, slot.Declaration.Find<FromMatrixAttribute>()?.Segment)
        )
        {
            QueryParser.Parse(variables, source, ';');
            segmentOf.AddRange(Enumerable.Repeat(index, source.Pairs.Length - segmentOf.Count));
        }

        if (source.Pairs.Length > settings.MaxParameters)
        {
            Refuse(
                bindingContext,
                settings.Messages.Format(Messages.TooManyMatrixVariables.With(settings.MaxParameters)),
                QueryErrorCode.LimitExceeded
            );
            return;
        }

        // MVC chose the name by the keys of other sources.
        bindingContext.ModelName = bindingContext.FieldName;
        bindingContext.IsTopLevelObject = true;
        await root.BindModelAsync(bindingContext, new PairValueProvider(null, source).Alone);

        // Only for MVC's own sources must an absent collection be empty even where null is expected.
        if (slot is { IsMarkedNullable: true, Plan.IsCollection: true } && !source.Pairs.ToArray().Any(pair => pair.IsUsed))
        {
            bindingContext.Result = ModelBindingResult.Failed();
        }

        // A dictionary of lists has room for them all.
        var ambiguous = slot.Plan is { IsDictionary: true, Element.Plan.IsList: true }
            ? null
            : source
                .Pairs.ToArray()
                .Zip(segmentOf)
                .Where(entry => entry.First.IsUsed)
                .GroupBy(
                    entry => new KeyCursor(entry.First).Next.Text.ToString(),
                    entry => entry.Second,
                    StringComparer.OrdinalIgnoreCase
                )
                .FirstOrDefault(segments => segments.Distinct().Count() > 1);
        if (ambiguous is not null)
        {
            Refuse(
                bindingContext,
                settings.Messages.Format(Messages.AmbiguousMatrixVariable.With(ClientText.Truncate(ambiguous.Key))),
                QueryErrorCode.Malformed
            );
        }
    }

    private static IEnumerable<(string Variables, int Index)> Wanted(HttpContext http, string? variable)
    {
        var template = (http.GetEndpoint() as RouteEndpoint)?.RoutePattern.PathSegments ?? [];

        // The segments past the template's end belong to its catch-all.
        bool IsWanted(int index) =>
            variable is null
            || (
                template.Count > 0
                && template[Math.Min(index, template.Count - 1)]
                    .Parts.Any(part =>
                        part is RoutePatternParameterPart parameter
                        && parameter.Name.Equals(variable, StringComparison.OrdinalIgnoreCase)
                    )
            );

        return MatrixPath
            .Segments(http.Request)
            .Select((segment, index) => (segment.Variables, index))
            .Where(entry => IsWanted(entry.index));
    }

    private static void Refuse(ModelBindingContext context, string message, QueryErrorCode code) =>
        context.ModelState.AddError(context.ActionContext, context.FieldName, message, code);
}
