namespace MvcQueryBinding;

/// <summary>What <c>page=1&amp;page=2</c> means for a member that takes one value.</summary>
public enum RepeatedValues
{
    /// <summary>The first value counts, as in stock MVC.</summary>
    First,

    /// <summary>The last value counts.</summary>
    Last,

    /// <summary>It is an error.</summary>
    Reject,
}
