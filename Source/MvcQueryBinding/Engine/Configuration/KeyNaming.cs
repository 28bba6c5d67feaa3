namespace MvcQueryBinding;

/// <summary>A convention for keys. The C# name is accepted in any letter case under all of them.</summary>
public enum KeyNaming
{
    /// <summary><c>maxPrice</c>.</summary>
    Default,

    /// <summary><c>max_price</c>.</summary>
    SnakeCase,

    /// <summary><c>max-price</c>.</summary>
    KebabCase,
}
