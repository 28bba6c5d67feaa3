using MvcQueryBinding.Keys;

namespace MvcQueryBinding.ModelBinders;

/// <summary>Finds the name that an unknown key was most likely meant to be, for the message of <see cref="UnknownKeyCheck"/>.</summary>
internal static class KeySuggestions
{
    private const int MaxComparedLength = 64;

    /// <summary>Null if no name is near enough.</summary>
    public static string? FindNearest(Pair pair)
    {
        // Each miss is a segment of the key that matched nothing, with the names that it could have matched there.
        var usage = pair.Source.Usage!;
        var firstSegment = new KeyCursor(pair).Next.Text.ToString();
        var memberMisses = usage.Misses.GetValueOrDefault(pair) ?? [];
        var misses = memberMisses.Append((Segment: firstSegment, Names: usage.AbsentParameters));

        string? nearest = null;
        var fewestEdits = int.MaxValue;
        foreach (var (segment, names) in misses.Where(miss => miss.Segment.Length <= MaxComparedLength))
        {
            foreach (var name in names)
            {
                var edits = CountEdits(segment.ToUpperInvariant(), name.ToUpperInvariant());
                var maxEdits = Math.Max(1, name.Length / 2);
                if (edits > 0 && edits <= maxEdits && edits < fewestEdits)
                {
                    nearest = name;
                    fewestEdits = edits;
                }
            }
        }

        return nearest;
    }

    /// <summary>The edit distance between two words, where swapping two neighbouring letters counts as one edit.</summary>
    private static int CountEdits(string one, string other)
    {
        // edits[i, j] is the distance between the first i letters of one word and the first j of the other.
        var edits = new int[one.Length + 1, other.Length + 1];
        for (var i = 0; i <= one.Length; i++)
        {
            for (var j = 0; j <= other.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var byInsertOrDelete = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                var byReplace = edits[i - 1, j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byInsertOrDelete, byReplace);

                var isSwap = i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1];
                if (isSwap)
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[one.Length, other.Length];
    }
}
