namespace MvcQueryBinding;

/// <summary>
/// Settings for one call of <see cref="IQueryBinder"/>. A field is a path of member names in any letter case, such as
/// <c>price.min</c> or <c>lines.sku</c>, where <c>*</c> stands for any text.
/// </summary>
/// <typeparam name="T">The model.</typeparam>
public sealed class BindOptions<T>
{
    /// <summary>The only fields that are bound, with everything inside them. Null allows all.</summary>
    public IReadOnlyCollection<string>? AllowedFields { get; init; }

    /// <summary>Fields that are never bound, even if they are allowed.</summary>
    public IReadOnlyCollection<string> DisallowedFields { get; init; } = [];

    /// <summary>Fields that must be sent and must not be empty.</summary>
    public IReadOnlyCollection<string> RequiredFields { get; init; } = [];

    /// <summary>Additional keys and values, in the invariant culture. They take precedence over the request's.</summary>
    public IReadOnlyDictionary<string, string?>? ExtraValues { get; init; }

    /// <summary>An object to update. A mutable one is changed in place; for an immutable one the result is a changed copy.</summary>
    public T? Existing
    {
        get => (T?)(Target ?? default(T));
        init => Target = value;
    }

    internal object? Target { get; private init; }
}
