using System.Linq.Expressions;
using System.Reflection;

namespace MvcQueryBinding.Paging;

/// <summary>Turns a name such as <c>author.name</c> into the key <c>item => item.Author.Name</c>.</summary>
internal static class SortPath
{
    /// <param name="itemType">The type that the path starts from.</param>
    /// <param name="path">The names of properties, joined with dots.</param>
    /// <param name="isInMemory">Whether the key will be run. A null on the way must then sort as null, as it does in a database.</param>
    public static LambdaExpression KeyOf(Type itemType, string path, bool isInMemory)
    {
        var item = Expression.Parameter(itemType, "item");
        var owners = new List<Expression>();
        Expression key = item;
        foreach (var name in path.Split('.'))
        {
            var property = FindProperty(key.Type, name)
                ?? throw new InvalidOperationException(
                    $"[Paging] names '{path}', but '{key.Type}' has no such property. Pass ApplyPage the sort keys."
                );
            owners.Add(key);
            key = Expression.Property(key, property);
        }

        return Expression.Lambda(isInMemory ? NullIfAnyIsNull(owners.Skip(1).Where(CanBeNull).ToArray(), key) : key, item);
    }

    private static bool CanBeNull(Expression value) =>
        !value.Type.IsValueType || Nullable.GetUnderlyingType(value.Type) is not null;

    private static Expression NullIfAnyIsNull(Expression[] owners, Expression key)
    {
        if (owners.Length == 0)
        {
            return key;
        }

        var type = CanBeNull(key) ? key.Type : typeof(Nullable<>).MakeGenericType(key.Type);
        var anyIsNull = owners
            .Select(
                Expression (owner) =>
                    Expression.ReferenceEqual(Expression.Convert(owner, typeof(object)), Expression.Constant(null))
            )
            .Aggregate(Expression.OrElse);
        return Expression.Condition(anyIsNull, Expression.Default(type), Expression.Convert(key, type));
    }

    /// <summary>Ignores case and punctuation, so that <c>release_date</c> finds <c>ReleaseDate</c>.</summary>
    private static PropertyInfo? FindProperty(Type type, string name)
    {
        static string WithoutPunctuation(string text) => string.Concat(text.Where(char.IsLetterOrDigit));

        // An interface does not list the properties of its base interfaces.
        Type[] owners = type.IsInterface ? [type, .. type.GetInterfaces()] : [type];
        var wanted = WithoutPunctuation(name);
        return owners
            .SelectMany(owner => owner.GetProperties())
            .FirstOrDefault(property => WithoutPunctuation(property.Name).Equals(wanted, StringComparison.OrdinalIgnoreCase));
    }
}
