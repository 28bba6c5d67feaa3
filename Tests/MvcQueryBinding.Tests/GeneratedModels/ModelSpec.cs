namespace MvcQueryBinding.Tests.GeneratedModels;

/// <summary>What a type means, whatever shape it is declared in.</summary>
public abstract record TypeSpec;

/// <summary>A type that is sent as one text.</summary>
/// <param name="Code">Its name in C#.</param>
/// <param name="Texts">Valid texts, each as <see cref="Snapshot"/> shows its value.</param>
/// <param name="Default">A constant of the type, if it has any.</param>
/// <param name="Bad">A text that must be refused, if there is one.</param>
public sealed record ValueSpec(string Code, string[] Texts, string? Default, string? Bad) : TypeSpec
{
    public bool IsKnownToStock { get; init; } = true;

    /// <summary>For some of the texts, another that only this library accepts.</summary>
    public Dictionary<string, string> OtherSpellings { get; init; } = [];
}

public sealed record ListSpec(TypeSpec Element) : TypeSpec;

public sealed record MapSpec(ValueSpec Key, TypeSpec Value) : TypeSpec;

/// <param name="Name">Unique within its model.</param>
/// <param name="Members">In the order of declaration.</param>
/// <param name="Unlucky">The member whose value 7 the object's own validator refuses.</param>
public sealed record ObjectSpec(string Name, MemberSpec[] Members, string? Unlucky) : TypeSpec;

/// <summary>One of the ready-made types in <see cref="Fixtures"/>, which has members of its own.</summary>
/// <param name="Code">Its name in C#.</param>
/// <param name="Valid">JSON objects that bind, each as <see cref="Snapshot"/> shows the result.</param>
/// <param name="Invalid">JSON objects that must be refused.</param>
public sealed record FixtureSpec(string Code, string[] Valid, string[] Invalid) : TypeSpec;

public sealed record MemberSpec(string Name, TypeSpec Type)
{
    public bool IsNullable { get; init; } = true;

    public bool HasDefault { get; init; }

    /// <summary>The static field of <see cref="Fixtures"/> that its initialiser hands out, and the type that it is declared as.</summary>
    public (string Field, string Code)? Shared { get; init; }

    /// <summary>An attribute that forbids binding it.</summary>
    public string? Guard { get; init; }

    /// <summary>Whether it comes from a cookie or a claim.</summary>
    public bool HasSourceOfOurs => Guard?.StartsWith(nameof(MvcQueryBinding), StringComparison.Ordinal) == true;

    /// <summary>Whether a number must be below 100.</summary>
    public bool HasRange { get; init; }

    /// <summary>Whether its setter or constructor throws on the number 13.</summary>
    public bool IsPicky { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>Whether it may also be sent with <c>old</c> before its name.</summary>
    public bool HasAlias { get; init; }

    public string? Attribute { get; init; }
}
