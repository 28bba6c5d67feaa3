using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Keeps MVC's order of value providers: the first that has a value for a key supplies it, while objects, indexed
/// lists and dictionaries draw on all.
/// </summary>
internal sealed class PrecedenceBinder<T>(Plan plan, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        if (!scope.Node.HasSeveralSources || plan is ForeignPlan or FilePlan || FirstWithValues(scope) is not { } winner)
        {
            return inner.Bind(reader, scope);
        }

        // Overridden is not unknown.
        scope.Node.Where(cursor => cursor.Pair.Source != winner).MarkUsed();
        return inner.Bind(reader, scope with { Node = scope.Node.Where(cursor => cursor.Pair.Source == winner) });
    }

    private static bool IsKeyOfRow(KeyCursor cursor) => cursor.Rest is ['[', ..] && cursor.After(cursor.Next).Next.Is("key");

    private PairSource? FirstWithValues(in Scope scope)
    {
        // A member's own key wins over a wrapper's bare value, whichever provider has it.
        var hasMemberKey = plan is ObjectPlan model && scope.Node.Any(cursor => model.HasMember(cursor));
        // MVC looks for key and value rows in all providers, before it takes the keys of the first.
        var hasRows = plan is DictionaryPlan && scope.IsUnprefixed && scope.Node.Any(IsKeyOfRow);
        foreach (ref var cursor in scope.Node.Cursors)
        {
            var hasValue = plan switch
            {
                // The whole query, or the whole form, but not both.
                DictionaryPlan => scope.IsUnprefixed && (!hasRows || IsKeyOfRow(cursor)),
                ListPlan => cursor.IsUnindexed || cursor.Pair.Source.Overrides,
                { IsComposite: false } => cursor.IsLeaf || cursor.Pair.Source.Overrides,
                _ => cursor.IsLeaf && plan.TakesValue(cursor.Pair) && (!hasMemberKey || cursor.Pair.Source.Overrides),
            };
            if (hasValue && cursor.Pair is { IsMarker: false, Kind: not PairKind.Placeholder })
            {
                return cursor.Pair.Source;
            }
        }

        return null;
    }
}
