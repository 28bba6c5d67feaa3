using System.Diagnostics.CodeAnalysis;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>What <see cref="ListPlan"/> and <see cref="DictionaryPlan"/> share.</summary>
internal abstract class CollectionPlan(Type type, CollectionShape shape, PlanKind kind) : Plan(type, kind)
{
    /// <summary>MVC's <c>a.index=x</c> lists the rows of a collection.</summary>
    public const string IndexKey = "index";

    public override CollectionShape Shape => shape;

    public override Message? CreationProblem =>
        shape.CanBuild ? null : Messages.CannotBeCreated.With(Type.Name, Messages.NoWayToFill);

    public override bool IsNull([NotNullWhen(false)] object? value) => value is null || shape.IsUnset(value);

    /// <summary>Asks a provider that is not ours for a collection's rows: those listed, or else from 0 up to the first gap.</summary>
    /// <returns>The key of the list of indexes, if the provider has one, and the keys of the rows.</returns>
    protected static (string? IndexKey, IEnumerable<string> Rows) FindRows(IValueProvider provider, string prefix)
    {
        var indexKey = ModelNames.CreatePropertyModelName(prefix, IndexKey);
        var labels = provider.GetValue(indexKey);
        if (labels.Length > 0)
        {
            var listedRows = labels
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Select(label => ModelNames.CreateIndexModelName(prefix, label));
            return (indexKey, listedRows);
        }

        var numberedRows = Enumerable
            .Range(0, int.MaxValue)
            .Select(position => ModelNames.CreateIndexModelName(prefix, position))
            .TakeWhile(provider.ContainsPrefix);
        return (null, numberedRows);
    }

    /// <summary>The list of indexes, if there is one, as a key to copy from the provider.</summary>
    protected static IEnumerable<(string, Plan)> KeysForIndex(string? indexKey) =>
        indexKey is null ? [] : [(indexKey, new ScalarPlan(typeof(string), new TextParser()))];
}
