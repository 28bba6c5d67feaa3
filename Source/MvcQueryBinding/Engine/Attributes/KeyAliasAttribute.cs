namespace MvcQueryBinding;

/// <summary>
/// Gives a member or a parameter further keys, such as those it had before it was renamed. Its own name wins when both
/// are sent, and is the one in errors, written queries and OpenAPI.
/// </summary>
/// <param name="names">The further keys. An earlier one wins over a later one.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class KeyAliasAttribute(params string[] names) : Attribute
{
    /// <summary>The further keys.</summary>
    public IReadOnlyList<string> Names { get; } = names;
}
