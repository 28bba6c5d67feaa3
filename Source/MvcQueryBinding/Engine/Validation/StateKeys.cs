using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>Makes ModelState keys, so that binding and validation agree on them.</summary>
/// <param name="maxDepth">The most segments that ModelState can hold.</param>
/// <param name="usesDeclaredNames">Whether to pass over the configured naming, for a form that Razor will redisplay.</param>
internal sealed class StateKeys(int maxDepth, bool usesDeclaredNames)
{
    private const int MaxLabelLength = 100;
    private const int LongPrefix = 256;

    public string NameOf(SlotName name) => usesDeclaredNames ? name.Declared : name.InErrors;

    public string Member(string prefix, SlotName name) => Member(prefix, NameOf(name));

    public string Member(string prefix, string name) => Fit(ModelNames.CreatePropertyModelName(prefix, name));

    public string Element(string prefix, int index) =>
        Fit(string.Concat(prefix, "[", index.ToString(CultureInfo.InvariantCulture), "]"));

    /// <summary>Every key below repeats a label, so long ones are cut short. The position keeps those apart.</summary>
    public string Entry(ReadOnlySpan<char> prefix, string label, int position, bool isDotted = false)
    {
        var shown =
            prefix.Length > LongPrefix ? $"#{position}"
            : label.Length > MaxLabelLength ? $"{ClientText.Truncate(label)}#{position}"
            : label;
        return Fit(
            !isDotted ? string.Concat(prefix, "[", shown, "]")
            : prefix.IsEmpty ? shown
            : string.Concat(prefix, ".", shown)
        );
    }

    /// <summary>Whether a key of this length needs neither cutting nor folding.</summary>
    public bool IsShort(int length) => length < maxDepth;

    /// <summary>Joins the segments past the limit with slashes, so that they count as one.</summary>
    public string Fit(string key) => IsShort(key.Length) ? key : Fold(key);

    private string Fold(string key)
    {
        // A bracket at the very start opens the first segment, and not a second one.
        for (var (at, segments) = (1, 1); at < key.Length; at++)
        {
            if (key[at] is '.' or '[' && ++segments > maxDepth)
            {
                return key[..at] + key[at..].Replace("]", "", StringComparison.Ordinal).Replace('.', '/').Replace('[', '/');
            }
        }

        return key;
    }
}
