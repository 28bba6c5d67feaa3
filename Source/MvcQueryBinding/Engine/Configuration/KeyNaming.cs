namespace MvcQueryBinding;

/// <summary>A naming convention for keys. The C# name is always accepted too, in any letter case.</summary>
public enum KeyNaming
{
    /// <summary><c>maxPrice</c>.</summary>
    Default,

    /// <summary><c>max_price</c>.</summary>
    SnakeCase,

    /// <summary><c>max-price</c>.</summary>
    KebabCase,
}
