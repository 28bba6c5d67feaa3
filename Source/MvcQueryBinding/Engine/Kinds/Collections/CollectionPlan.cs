using System.Diagnostics.CodeAnalysis;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

internal abstract class CollectionPlan(Type type, CollectionShape shape) : Plan(type)
{
    /// <summary>MVC's <c>a.index=x</c> lists the rows of a collection.</summary>
    public const string IndexKey = "index";

    public override CollectionShape Shape => shape;

    public override Message? CreationProblem =>
        shape.CanBuild ? null : Messages.CannotBeCreated.With(Type.Name, Messages.NoWayToFill);

    public override bool IsNull([NotNullWhen(false)] object? value) => value is null || shape.IsUnset(value);

    /// <summary>The list of indexes and the keys of the rows that a provider has: those listed, or else from 0 up to the first gap.</summary>
    protected static (string? Index, IEnumerable<string> Rows) RowsIn(IValueProvider provider, string prefix)
    {
        var index = ModelNames.CreatePropertyModelName(prefix, IndexKey);
        return provider.GetValue(index) is { Length: > 0 } listed
            ? (
                index,
                listed.Distinct(StringComparer.OrdinalIgnoreCase).Select(label => ModelNames.CreateIndexModelName(prefix, label))
            )
            : (
                null,
                Enumerable
                    .Range(0, int.MaxValue)
                    .Select(position => ModelNames.CreateIndexModelName(prefix, position))
                    .TakeWhile(provider.ContainsPrefix)
            );
    }

    protected static IEnumerable<(string, Plan)> IndexIn(string? key) =>
        key is null ? [] : [(key, new ScalarPlan(typeof(string), new TextParser()))];
}
