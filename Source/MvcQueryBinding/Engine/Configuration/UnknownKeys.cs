namespace MvcQueryBinding;

/// <summary>What to do with a key that nothing binds.</summary>
public enum UnknownKeys
{
    /// <summary>Nothing, as in stock MVC.</summary>
    Ignore,

    /// <summary>It is an error that suggests the nearest name.</summary>
    Reject,
}
