namespace MvcQueryBinding.Observing;

/// <summary>How the library's answer differs from stock MVC's. The counter's tag is the name in lower case.</summary>
internal enum DifferenceKind
{
    /// <summary>We bind what stock MVC lost.</summary>
    Gained,

    /// <summary>We bind another value.</summary>
    Changed,

    /// <summary>Only we reject.</summary>
    Refused,

    /// <summary>Only stock MVC rejects.</summary>
    Accepted,
}

/// <summary>One difference in one model.</summary>
internal sealed record Difference(DifferenceKind Kind, MemberPath Member);
