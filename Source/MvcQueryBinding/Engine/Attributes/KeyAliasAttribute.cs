namespace MvcQueryBinding;

/// <summary>
/// Gives a member or a parameter additional keys, such as its name before a rename. If both are sent, its own name is used.
/// Errors, generated URLs and OpenAPI use that too.
/// </summary>
/// <param name="names">The further keys. An earlier one wins over a later one.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class KeyAliasAttribute(params string[] names) : Attribute
{
    /// <summary>The further keys.</summary>
    public IReadOnlyList<string> Names { get; } = names;
}
