using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Sources;

namespace MvcQueryBinding;

/// <summary>
/// Binds a parameter or member from the user's claims. The client cannot set it through the query, the form or the body.
/// </summary>
/// <param name="type">The claim's type. A list gets every claim of that type.</param>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class FromClaimAttribute(string type) : Attribute, IKeylessAttribute, IFromRouteMetadata
{
    internal static readonly BindingSource Source = new ClaimSource(type: "");

    /// <summary>The claim's type.</summary>
    public string Type { get; } = type;

    /// <inheritdoc />
    public BindingSource BindingSource { get; } = new ClaimSource(type);

    string? IFromRouteMetadata.Name => throw MinimalApiMisuse.Of("[FromClaim]");

    Type IBinderTypeProviderMetadata.BinderType => typeof(KeylessModelBinder);

    /// <summary>Binding sources are equal by their names, so all of these are equal to <see cref="Source"/>.</summary>
    private sealed class ClaimSource(string type) : KeylessSource("Claim")
    {
        public override Origin Origin => Origin.Claim;

        public override IEnumerable<string> GetValues(HttpContext http, Slot slot) =>
            http.User.FindAll(type).Select(claim => claim.Value);
    }
}
