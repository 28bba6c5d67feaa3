using System.Text.Json.Nodes;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Writes a list's elements, and says which spellings <see cref="CommaSplitter"/> would read back as those.</summary>
internal static class ListWriter
{
    public static Written Write(ListPlan plan, ModelWriter writer, object list, WriteSite site)
    {
        var elements = plan
            .Shape.Entries(list)
            .Select(entry => writer.Write(plan.Element, entry.Value, site.Depth + 1))
            .ToArray();

        // An empty list is usually written as a blank, but a required list would read that as an element.
        if (elements.Length == 0 && site.Slot is { RequiresValue: true })
        {
            return new(plan, "[]") { Json = new JsonArray() };
        }

        var texts = Array.ConvertAll(elements, element => element.Text ?? "");
        var strings = writer.Settings.SplitStrings;
        return new(plan, null, Array.ConvertAll(elements, element => ("", element)))
        {
            Delimiter = CanJoin(plan, texts, strings) ? plan.Delimiter ?? ',' : null,

            // Only the items of a JSON array are safe from a delimiter.
            NeedsJson = AlwaysSplitAt(plan, strings) is { } delimiter && texts.Any(text => text.Contains(delimiter)),
        };
    }

    private static bool CanJoin(ListPlan plan, string[] texts, SplitStrings strings)
    {
        if (texts.Length == 0 || plan is not { IsNeverSplit: false, Element.Plan.Parser: { } parser })
        {
            return false;
        }

        var wouldChange = texts.Any(text => text.Length == 0 || text != text.Trim()) || JsonText.StartsArray(texts[0]);
        if (wouldChange)
        {
            return false;
        }

        if (plan.Delimiter is not null)
        {
            return true;
        }

        if (parser.Commas == CommaRule.Text)
        {
            return strings != SplitStrings.Never;
        }

        var isReadAsOne = parser.Commas == CommaRule.WholeValueFirst && parser.Read(string.Join(',', texts)) is not null;
        return !isReadAsOne && !texts.Any(text => text.Contains(','));
    }

    /// <summary>The character that cuts a list's values even when it is percent-encoded, if there is one.</summary>
    private static char? AlwaysSplitAt(ListPlan plan, SplitStrings strings)
    {
        var splitsText = plan is { IsNeverSplit: false, Element.Plan.Commas: CommaRule.Text } && strings == SplitStrings.Always;
        return plan.Delimiter ?? (splitsText ? ',' : null);
    }
}
