namespace MvcQueryBinding.ValueProviders;

/// <summary>Answers for the keys under one prefix from <paramref name="inside"/>, and for all others from <paramref name="outside"/>.</summary>
internal sealed class ScopedValueProvider(string scope, IValueProvider inside, IValueProvider outside)
    : IEnumerableValueProvider,
        IBindingSourceValueProvider
{
    public bool ContainsPrefix(string prefix) => For(prefix).ContainsPrefix(prefix);

    public ValueProviderResult GetValue(string key) => For(key).GetValue(key);

    public IDictionary<string, string> GetKeysFromPrefix(string prefix) =>
        (For(prefix) as IEnumerableValueProvider)?.GetKeysFromPrefix(prefix) ?? new Dictionary<string, string>();

    public IValueProvider? Filter(BindingSource bindingSource) => Select(provider => Filtered(provider, bindingSource));

    public ScopedValueProvider Select(Func<IValueProvider, IValueProvider> change) => new(scope, change(inside), change(outside));

    // A key may also stand beside the scope's name, as rows[0]_amount does.
    public IValueProvider For(string key) =>
        ModelStateDictionary.StartsWithPrefix(scope, key)
        || (key.StartsWith(scope, StringComparison.OrdinalIgnoreCase) && inside.ContainsPrefix(key))
            ? inside
            : outside;

    private static IValueProvider Filtered(IValueProvider provider, BindingSource source) =>
        provider is IBindingSourceValueProvider filterable ? filterable.Filter(source) ?? new CompositeValueProvider() : provider;
}
