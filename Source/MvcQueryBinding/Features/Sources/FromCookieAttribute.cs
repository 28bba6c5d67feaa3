using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Sources;

namespace MvcQueryBinding;

/// <summary>
/// Binds a parameter or member from a cookie. The client cannot set it through the query, the form or the body.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class FromCookieAttribute : Attribute, IKeylessAttribute, IFromRouteMetadata, IModelNameProvider
{
    internal static readonly BindingSource Source = new CookieSource(name: null);

    /// <summary>The cookie's name. The default is the parameter's or member's, in any letter case.</summary>
    public string? Name { get; set; }

    /// <inheritdoc />
    public BindingSource BindingSource => new CookieSource(Name);

    string? IFromRouteMetadata.Name => throw MinimalApiMisuse.Of("[FromCookie]");

    Type IBinderTypeProviderMetadata.BinderType => typeof(KeylessModelBinder);

    /// <summary>Binding sources are equal by their names, so all of these are equal to <see cref="Source"/>.</summary>
    private sealed class CookieSource(string? name) : KeylessSource("Cookie")
    {
        public override Origin Origin => Origin.Query;

        public override IEnumerable<string> GetValues(HttpContext http, Slot slot) =>
            http.Request.Cookies[name ?? slot.Name!.Declared] is { } value ? [value] : [];
    }
}
