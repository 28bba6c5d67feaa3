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

    /// <summary>Puts the values into a link, as in <c>/walls/4;colour=red</c>. Returns null if the link lacks the segment for one.</summary>
    /// <param name="link">A path or an absolute URL, which may have a query.</param>
    /// <param name="pathBase">What stands before the template in that path.</param>
    /// <param name="values">What to send for each variable.</param>
    /// <param name="style">How to spell lists and objects.</param>
    public string? AddTo(string link, PathString pathBase, IReadOnlyDictionary<Slot, Written> values, QueryStyle style)
    {
        if (Variables.Length == 0)
        {
            return link;
        }

        var pathStart = link.StartsWith('/') ? 0 : link.IndexOf('/', link.IndexOf("//", StringComparison.Ordinal) + 2);
        var start = pathStart + pathBase.ToUriComponent().Length;
        var end = link.Contains('?') ? link.IndexOf('?') : link.Length;

        // Routing leaves a semicolon in a route value as it is, and this action would read what follows as a variable.
        var segments = link[start..end].Replace(";", "%3B", StringComparison.Ordinal).Split('/').Skip(1).ToArray();
        var pattern = Array.Find(patterns, candidate => Matches(candidate, link[start..end]));
        foreach (var (variable, value) in values)
        {
            var index = FindSegment(pattern, segments.Length, variable.Declaration.Find<FromMatrixAttribute>()?.Segment);
            if (index < 0)
            {
                return null;
            }

            segments[index] += Spell(variable, value, style);
        }

        return $"{link[..start]}/{string.Join('/', segments)}{link[end..]}";
    }

    private static bool Matches(RoutePattern pattern, string path) =>
        new TemplateMatcher(new RouteTemplate(pattern), new RouteValueDictionary(pattern.Defaults)).TryMatch(
            PathString.FromUriComponent(path),
            []
        );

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
