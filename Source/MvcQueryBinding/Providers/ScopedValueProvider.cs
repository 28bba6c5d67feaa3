namespace MvcQueryBinding.Providers;

/// <summary>Answers for the keys under one prefix from <paramref name="inside"/>, and for all others from <paramref name="outside"/>.</summary>
internal sealed class ScopedValueProvider(string scope, IValueProvider inside, IValueProvider outside)
    : IEnumerableValueProvider,
        IBindingSourceValueProvider
{
    public bool ContainsPrefix(string prefix) => For(prefix).ContainsPrefix(prefix);

    public ValueProviderResult GetValue(string key) => For(key).GetValue(key);

    public IDictionary<string, string> GetKeysFromPrefix(string prefix) =>
        (For(prefix) as IEnumerableValueProvider)?.GetKeysFromPrefix(prefix) ?? new Dictionary<string, string>();

    public IValueProvider? Filter(BindingSource bindingSource) =>
        new ScopedValueProvider(scope, Filtered(inside, bindingSource), Filtered(outside, bindingSource));

    public IValueProvider For(string key) => ModelStateDictionary.StartsWithPrefix(scope, key) ? inside : outside;

    private static IValueProvider Filtered(IValueProvider provider, BindingSource source) =>
        provider is IBindingSourceValueProvider filterable ? filterable.Filter(source) ?? new CompositeValueProvider() : provider;
}
