using System.Linq.Expressions;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Paging;

namespace MvcQueryBinding;

/// <summary>Applies a <see cref="PageRequest"/> to a query, as expression trees that a database provider can translate.</summary>
public static class PageQueryableExtensions
{
    /// <summary>Sorts and pages. Each name in <see cref="PagingAttribute.Sortable"/> is a property of the item, or a dotted path of them.</summary>
    /// <typeparam name="T">The item.</typeparam>
    /// <param name="source">The items.</param>
    /// <param name="page">The page.</param>
    /// <returns>The page's items.</returns>
    /// <exception cref="QueryBindingException">The sort has a name that <see cref="PagingAttribute"/> does not allow.</exception>
    public static IQueryable<T> ApplyPage<T>(this IQueryable<T> source, PageRequest page)
    {
        ArgumentNullException.ThrowIfNull(page);
        var rules = page.Rules ?? PagingRules.Default;
        var allowed = (rules.Sortable ?? []).Concat(rules.DefaultSort.Select(order => order.Property));
        return Apply(source, page, [.. allowed.Distinct(StringComparer.OrdinalIgnoreCase)], PropertyPath<T>);
    }

    /// <summary>Sorts and pages, by the keys given here and no others.</summary>
    /// <typeparam name="T">The item.</typeparam>
    /// <param name="source">The items.</param>
    /// <param name="page">The page.</param>
    /// <param name="sortKeys">What each name sorts by. The names are matched in any letter case.</param>
    /// <returns>The page's items.</returns>
    /// <exception cref="QueryBindingException">The sort has a name that is not among the keys.</exception>
    public static IQueryable<T> ApplyPage<T>(
        this IQueryable<T> source,
        PageRequest page,
        IReadOnlyDictionary<string, Expression<Func<T, object?>>> sortKeys
    )
    {
        ArgumentNullException.ThrowIfNull(page);
        ArgumentNullException.ThrowIfNull(sortKeys);

        // The cast to object hides the key's type from the provider.
        return Apply(source, page, [.. sortKeys.Keys], name =>
            sortKeys[name] is { Body: UnaryExpression { NodeType: ExpressionType.Convert } cast } boxed
            && cast.Type == typeof(object)
                ? Expression.Lambda(cast.Operand, boxed.Parameters)
                : sortKeys[name]
        );
    }

    private static IQueryable<T> Apply<T>(
        IQueryable<T> source,
        PageRequest page,
        string[] allowed,
        Func<string, LambdaExpression> keyOf
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        var rules = page.Rules ?? PagingRules.Default;
        var offset = (long)page.Page * page.Size;
        if (offset > int.MaxValue)
        {
            throw Refusal(rules, nameof(page.Page), Messages.PageTooFar.With(PagingRules.LastPage(page.Size) + rules.FirstPage));
        }

        var method = nameof(Queryable.OrderBy);
        foreach (
            var order in page.Sort.Concat(rules.DefaultSort).DistinctBy(order => order.Property, StringComparer.OrdinalIgnoreCase)
        )
        {
            var key = keyOf(
                Array.Find(allowed, name => name.Equals(order.Property, StringComparison.OrdinalIgnoreCase))
                    ?? throw Refusal(rules, nameof(page.Sort), SortText.NotSortable(order.Property, allowed))
            );
            var directed = order.Direction == SortDirection.Descending ? method + nameof(SortDirection.Descending) : method;
            source = source.Provider.CreateQuery<T>(
                Expression.Call(
                    typeof(Queryable),
                    directed,
                    [typeof(T), key.ReturnType],
                    source.Expression,
                    Expression.Quote(key)
                )
            );
            method = nameof(Queryable.ThenBy);
        }

        return source.Skip((int)offset).Take(page.Size);
    }

    private static LambdaExpression PropertyPath<T>(string path)
    {
        static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit));

        var item = Expression.Parameter(typeof(T), "item");
        return Expression.Lambda(
            path.Split('.')
                .Aggregate((Expression)item, (owner, name) =>
                    Expression.Property(
                        owner,
                        Array.Find(owner.Type.GetProperties(), property =>
                            Plain(property.Name).Equals(Plain(name), StringComparison.OrdinalIgnoreCase)
                        )
                            ?? throw new InvalidOperationException(
                                $"[Paging] names '{path}', but '{owner.Type}' has no such property. Pass ApplyPage the sort keys."
                            )
                    )
                ),
            item
        );
    }

    private static QueryBindingException Refusal(PagingRules rules, string key, Message message) =>
        new([new(key, null, rules.Messages.Format(message), QueryErrorCode.Validation)]);
}
