namespace MvcQueryBinding.ValueProviders;

/// <summary>
/// The provider that a member's foreign binder is given. It answers for the keys under <paramref name="scope"/> from
/// <paramref name="inside"/>, and for all others from <paramref name="outside"/>.
/// </summary>
internal sealed class ScopedValueProvider(string scope, IValueProvider inside, IValueProvider outside)
    : IEnumerableValueProvider,
        IBindingSourceValueProvider
{
    public bool ContainsPrefix(string prefix) => For(prefix).ContainsPrefix(prefix);

    public ValueProviderResult GetValue(string key) => For(key).GetValue(key);

    public IDictionary<string, string> GetKeysFromPrefix(string prefix) =>
        (For(prefix) as IEnumerableValueProvider)?.GetKeysFromPrefix(prefix) ?? new Dictionary<string, string>();

    public IValueProvider? Filter(BindingSource bindingSource) => Select(provider => FilterProvider(provider, bindingSource));

    /// <summary>A provider for the same scope, with both of its providers replaced by what <paramref name="change"/> makes of them.</summary>
    public ScopedValueProvider Select(Func<IValueProvider, IValueProvider> change) => new(scope, change(inside), change(outside));

    /// <summary>The provider that answers for <paramref name="key"/>.</summary>
    public IValueProvider For(string key)
    {
        if (ModelStateDictionary.StartsWithPrefix(scope, key))
        {
            return inside;
        }

        // A key may also extend the scope's name without a separator, as rows[0]_amount does.
        var extendsScope = key.StartsWith(scope, StringComparison.OrdinalIgnoreCase) && inside.ContainsPrefix(key);
        return extendsScope ? inside : outside;
    }

    private static IValueProvider FilterProvider(IValueProvider provider, BindingSource source)
    {
        if (provider is not IBindingSourceValueProvider filterable)
        {
            return provider;
        }

        return filterable.Filter(source) ?? new CompositeValueProvider();
    }
}
