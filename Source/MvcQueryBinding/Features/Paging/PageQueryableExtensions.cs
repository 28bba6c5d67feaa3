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
        return Apply(source, page, [.. allowed.Distinct(StringComparer.OrdinalIgnoreCase)], path =>
            SortPath.KeyOf(typeof(T), path, isInMemory: source?.Provider is EnumerableQuery)
        );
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

        return Apply(source, page, [.. sortKeys.Keys], name => WithoutCastToObject(sortKeys[name]));
    }

    // The cast to object would hide the key's type from the database provider.
    private static LambdaExpression WithoutCastToObject(LambdaExpression key)
    {
        if (key is { Body: UnaryExpression { NodeType: ExpressionType.Convert } cast } && cast.Type == typeof(object))
        {
            return Expression.Lambda(cast.Operand, key.Parameters);
        }

        return key;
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

        if (
            rules.DefaultSort.FirstOrDefault(order => !allowed.Contains(order.Property, StringComparer.OrdinalIgnoreCase)) is
            { } unknown
        )
        {
            throw new InvalidOperationException(
                $"The DefaultSort of [Paging] names '{unknown.Property}', which is not among the sort keys that ApplyPage was given."
            );
        }

        // The default sort comes last, to break the ties of the client's.
        var orders = page.Sort.Concat(rules.DefaultSort).DistinctBy(order => order.Property, StringComparer.OrdinalIgnoreCase);
        var isFirst = true;
        foreach (var order in orders)
        {
            var name = Array.Find(allowed, candidate => candidate.Equals(order.Property, StringComparison.OrdinalIgnoreCase));
            if (name is null)
            {
                throw Refusal(rules, nameof(page.Sort), SortText.NotSortable(order.Property, allowed));
            }

            var key = keyOf(name);
            var method = GetSortMethod(order.Direction, isFirst);
            var call = Expression.Call(
                typeof(Queryable),
                method,
                [typeof(T), key.ReturnType],
                source.Expression,
                Expression.Quote(key)
            );
            source = source.Provider.CreateQuery<T>(call);
            isFirst = false;
        }

        return source.Skip((int)offset).Take(page.Size);
    }

    private static string GetSortMethod(SortDirection direction, bool isFirst)
    {
        if (direction == SortDirection.Descending)
        {
            return isFirst ? nameof(Queryable.OrderByDescending) : nameof(Queryable.ThenByDescending);
        }

        return isFirst ? nameof(Queryable.OrderBy) : nameof(Queryable.ThenBy);
    }

    private static QueryBindingException Refusal(PagingRules rules, string field, Message message) =>
        new([
            new QueryError(
                rules.Keys.Of(field) ?? field,
                AttemptedValue: null,
                rules.Messages.Format(message),
                QueryErrorCode.Validation
            ),
        ]);
}
