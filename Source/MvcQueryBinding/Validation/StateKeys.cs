using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>Makes the ModelState keys of one request, so that binding and validation agree on them.</summary>
/// <param name="maxDepth">The most segments that ModelState can hold.</param>
/// <param name="usesDeclaredNames">Whether to pass over the configured naming, for a form that Razor will redisplay.</param>
internal readonly struct StateKeys(int maxDepth, bool usesDeclaredNames)
{
    public string NameOf(SlotName name) => usesDeclaredNames ? name.Declared : name.InErrors;

    public string Member(string prefix, SlotName name) => Member(prefix, NameOf(name));

    public string Member(string prefix, string name) => Fit(ModelNames.CreatePropertyModelName(prefix, name));

    public string Element(string prefix, int index) => Fit($"{prefix}[{index}]");

    public string Element(string prefix, string label) => Fit($"{prefix}[{Echo.Of(label)}]");

    /// <summary>Joins the segments past the limit with slashes, so that they count as one.</summary>
    public string Fit(string key)
    {
        if (key.Length < maxDepth)
        {
            return key;
        }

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
