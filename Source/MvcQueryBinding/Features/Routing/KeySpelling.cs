using MvcQueryBinding.Configuration;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Routing;

/// <summary>One way to send the key of a <see cref="QueryCondition"/>: under a parameter's name, say, or under a member's alias.</summary>
/// <param name="Path">Its segments.</param>
/// <param name="Parser">How a binder would read its value, if one takes it.</param>
internal sealed record KeySpelling(string[] Path, ValueParser? Parser)
{
    /// <summary>The spellings of a key that these parameters take. Those with a prefix come first, as they win in binding.</summary>
    public static IEnumerable<KeySpelling> AllOf(string[] path, IEnumerable<Slot> parameters) =>
        parameters.SelectMany(parameter => ForParameter(parameter, path));

    /// <summary>The key may name a member of the parameter, or start with the parameter's own name.</summary>
    private static IEnumerable<KeySpelling> ForParameter(Slot parameter, string[] path)
    {
        var byOwnName = StartingWithName(parameter, path, depth: 0);
        if (!parameter.Plan.IsObject && !parameter.Plan.IsDictionary)
        {
            return byOwnName;
        }

        var unprefixed = Inside(parameter.Plan, path, depth: 0).ToArray();
        var prefixes = parameter.Name?.Paths ?? [];
        var prefixed = prefixes.SelectMany(prefix => unprefixed.Select(spelling => spelling.WithPrefix(prefix)));
        return prefixed.Concat(unprefixed).Concat(byOwnName);
    }

    /// <summary>If the path starts with one of the slot's names, its spellings under each of those names.</summary>
    private static IEnumerable<KeySpelling> StartingWithName(Slot slot, string[] path, int depth)
    {
        var names = slot.Name?.Paths ?? [];
        var matched = names.FirstOrDefault(name => path.Take(name.Length).SequenceEqual(name, StringComparer.OrdinalIgnoreCase));
        if (matched is null)
        {
            yield break;
        }

        foreach (var rest in Inside(slot.Plan, path[matched.Length..], depth + 1))
        {
            foreach (var name in names)
            {
                yield return rest.WithPrefix(name);
            }
        }
    }

    /// <summary>The spellings of a path that starts inside a value of this plan.</summary>
    private static IEnumerable<KeySpelling> Inside(Plan plan, string[] path, int depth)
    {
        if (path.Length == 0)
        {
            return [new KeySpelling([], plan.ElementOrSelf.Parser)];
        }

        if (!plan.IsObject)
        {
            return plan.IsComposite ? [new KeySpelling(path, Parser: null)] : [];
        }

        if (depth >= Settings.MvcDefaultDepth)
        {
            return [];
        }

        return plan.Children.SelectMany(member => StartingWithName(member, path, depth));
    }

    private KeySpelling WithPrefix(string[] prefix) => this with { Path = [.. prefix, .. Path] };
}
