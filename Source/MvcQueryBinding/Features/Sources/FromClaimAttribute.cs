using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Sources;

namespace MvcQueryBinding;

/// <summary>Binds a parameter or member from the user's claims. No key of the request can stand in for them.</summary>
/// <param name="type">The claim's type. A list gets every claim of that type.</param>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class FromClaimAttribute(string type) : Attribute, IBinderTypeProviderMetadata
{
    internal static readonly BindingSource Source = new ClaimSource();

    /// <summary>The claim's type.</summary>
    public string Type { get; } = type;

    /// <inheritdoc />
    public BindingSource BindingSource => Source;

    Type IBinderTypeProviderMetadata.BinderType => typeof(KeylessModelBinder);

    private sealed class ClaimSource() : KeylessSource("Claim")
    {
        public override Origin Origin => Origin.Claim;

        public override IEnumerable<string> GetValues(HttpContext http, Slot slot) =>
            http.User.FindAll(slot.Declaration.Find<FromClaimAttribute>()!.Type).Select(claim => claim.Value);
    }
}
