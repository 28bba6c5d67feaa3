using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>Makes ModelState keys, so that binding and validation agree on them.</summary>
/// <param name="maxDepth">The most segments that ModelState can hold.</param>
/// <param name="usesDeclaredNames">Whether to ignore the configured naming, for a form that Razor will redisplay.</param>
internal sealed class KeyFormat(int maxDepth, bool usesDeclaredNames)
{
    private const int MaxLabelLength = 100;
    private const int MaxPrefixLengthForLabel = 256;

    public string NameOf(SlotName name) => usesDeclaredNames ? name.Declared : name.InErrors;

    public string Member(string prefix, SlotName name) => Member(prefix, NameOf(name));

    public string Member(string prefix, string name) => Fit(ModelNames.CreatePropertyModelName(prefix, name));

    public string Element(string prefix, int index) =>
        Fit(string.Concat(prefix, "[", index.ToString(CultureInfo.InvariantCulture), "]"));

    /// <summary>The key of an entry that the client has named with <paramref name="label"/>.</summary>
    public string Entry(ReadOnlySpan<char> prefix, string label, int position, bool isDotted = false)
    {
        var name = ShortenLabel(prefix.Length, label, position);
        if (!isDotted)
        {
            return Fit(string.Concat(prefix, "[", name, "]"));
        }

        return Fit(prefix.IsEmpty ? name : string.Concat(prefix, ".", name));
    }

    /// <summary>Whether a key of this length is too short to have more segments than ModelState can hold.</summary>
    public bool IsShort(int length) => length < maxDepth;

    /// <summary>Joins the segments past the limit with slashes, so that they count as one.</summary>
    public string Fit(string key) => IsShort(key.Length) ? key : JoinExcessSegments(key);

    // Every key below an entry repeats its label, so a long one is cut short. The position keeps such labels apart.
    private static string ShortenLabel(int prefixLength, string label, int position)
    {
        if (prefixLength > MaxPrefixLengthForLabel)
        {
            return $"#{position}";
        }

        if (label.Length > MaxLabelLength)
        {
            return $"{ClientText.Truncate(label)}#{position}";
        }

        return label;
    }

    private string JoinExcessSegments(string key)
    {
        // The first character is skipped, because a bracket at the very start opens the first segment and not a second one.
        var segmentCount = 1;
        for (var i = 1; i < key.Length; i++)
        {
            if (key[i] is not ('.' or '['))
            {
                continue;
            }

            segmentCount++;
            if (segmentCount > maxDepth)
            {
                var excess = key[i..].Replace("]", "", StringComparison.Ordinal).Replace('.', '/').Replace('[', '/');
                return key[..i] + excess;
            }
        }

        return key;
    }
}
