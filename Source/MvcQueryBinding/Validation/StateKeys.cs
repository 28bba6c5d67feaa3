using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>Makes the ModelState keys of one request, so that binding and validation agree on them.</summary>
/// <param name="maxDepth">The most segments that ModelState can hold.</param>
/// <param name="usesDeclaredNames">Whether to pass over the configured naming, for a form that Razor will redisplay.</param>
internal readonly struct StateKeys(int maxDepth, bool usesDeclaredNames)
{
    public string NameOf(SlotName name) => usesDeclaredNames ? name.Declared : name.InErrors;

    /// <summary>Whether a slot is at the top of its model and the keys below it need no adjusting, so that <see cref="ElementKeys"/> has them.</summary>
    public bool AreAsPlanned(string key, SlotName? name) =>
        !usesDeclaredNames && key == name?.InErrors && maxDepth >= name.Paths[0].Length + 2;

    public string Member(string prefix, SlotName name) => Member(prefix, NameOf(name));

    public string Member(string prefix, string name) => Fit(ModelNames.CreatePropertyModelName(prefix, name));

    public string Element(string prefix, int index) =>
        Fit(string.Concat(prefix, "[", index.ToString(CultureInfo.InvariantCulture), "]"));

    public string Element(string prefix, string label) => Fit($"{prefix}[{Echo.Of(label)}]");

    /// <summary>Joins the segments past the limit with slashes, so that they count as one.</summary>
    public string Fit(string key) => key.Length < maxDepth ? key : Fold(key);

    private string Fold(string key)
    {
        for (var (at, segments) = (0, 1); at < key.Length; at++)
        {
            if (key[at] is '.' or '[' && ++segments > maxDepth)
            {
                return key[..at] + key[at..].Replace("]", "", StringComparison.Ordinal).Replace('.', '/').Replace('[', '/');
            }
        }

        return key;
    }
}
