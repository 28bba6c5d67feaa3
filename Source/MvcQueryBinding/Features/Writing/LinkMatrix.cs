using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.AspNetCore.Routing.Template;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Routing;

namespace MvcQueryBinding.Writing;

/// <summary>The matrix variables of a link's target, and the segments of its path that carry them.</summary>
internal sealed class LinkMatrix(ActionDescriptor action, RoutePattern[] patterns, PlanCatalog catalog)
{
    public Slot[] Variables { get; } =
    [
        .. ActionInputs
            .Of(action, catalog.Metadata)
            .Where(input => input.Source == FromMatrixAttribute.Source)
            .Select(input =>
                catalog.SlotFor(new Declaration(input.Metadata), inherited: null, boundAs: input.Metadata.ModelType)
            ),
    ];

    public Slot? VariableFor(string name) => Array.Find(Variables, variable => variable.Name!.Matches(name));

    /// <summary>The link's path with the values in it, as in <c>/walls/4;colour=red</c>. Null if it lacks the segment for one.</summary>
    public string? PathWith(LinkParts link, IReadOnlyDictionary<Slot, Written> values, QueryStyle style)
    {
        if (Variables.Length == 0)
        {
            return link.Path;
        }

        // Routing leaves a semicolon in a route value as it is, and this action would read what follows as a variable.
        var segments = link.Path.Replace(";", "%3B", StringComparison.Ordinal).Split('/').Skip(1).ToArray();
        var pattern = Array.Find(patterns, candidate => Matches(candidate, link.DecodedPath));
        foreach (var (variable, value) in values)
        {
            var index = FindSegment(pattern, segments.Length, variable.Declaration.Find<FromMatrixAttribute>()?.Segment);
            if (index < 0)
            {
                return null;
            }

            segments[index] += Spell(variable, value, style);
        }

        return $"/{string.Join('/', segments)}";
    }

    private static bool Matches(RoutePattern pattern, PathString path) =>
        new TemplateMatcher(new RouteTemplate(pattern), new RouteValueDictionary(pattern.Defaults)).TryMatch(path, []);

    private static string Spell(Slot variable, Written value, QueryStyle style)
    {
        var speller = new QuerySpeller(style, isReadInRequestCulture: false);
        if (value.Plan.IsDictionary && value.Children is not null)
        {
            speller.AddModel("", value);
        }
        else
        {
            speller.Add("", variable.Name!.Written, value);
        }

        return (speller.ToQueryString().Value ?? "").Replace('?', ';').Replace('&', ';');
    }

    /// <summary>The last segment that has the named template variable, or any variable that does not choose the action.</summary>
    private int FindSegment(RoutePattern? pattern, int segmentCount, string? name)
    {
        bool CanCarry(RoutePatternPart part) =>
            part is RoutePatternParameterPart variable
            && (name is null ? !ChoosesAction(variable.Name) : Segment.SameName(variable.Name, name));

        return (pattern?.PathSegments ?? []).Take(segmentCount).ToList().FindLastIndex(segment => segment.Parts.Any(CanCarry));
    }

    private bool ChoosesAction(string variable) => action.RouteValues.TryGetValue(variable, out var value) && value is not null;
}
