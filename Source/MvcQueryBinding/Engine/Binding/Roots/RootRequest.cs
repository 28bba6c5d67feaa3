namespace MvcQueryBinding.Binding;

/// <summary>What a caller says about the model that it wants.</summary>
/// <param name="ModelName">The key to read, which may be empty.</param>
/// <param name="FieldName">The name in a message about the whole model.</param>
internal sealed record RootRequest(string ModelName, string FieldName)
{
    /// <summary>False when another binder asks for a part of its own model.</summary>
    public bool IsTopLevel { get; init; } = true;

    /// <summary>Whether the key is only the parameter's name, which a client may leave out.</summary>
    public bool IsNameOptional { get; init; }

    public ExistingValue? Existing { get; init; }

    /// <summary>Whether this is <c>TryUpdateModelAsync</c>, which fills one of the app's objects from part of a request.</summary>
    public Caller Caller { get; init; }

    public IBindingInterceptor? Interceptor { get; init; }

    public FieldRules? Fields { get; init; }

    /// <summary>The caller's filter on the members of the model itself.</summary>
    public Func<ModelMetadata, bool>? Filter { get; init; }
}
