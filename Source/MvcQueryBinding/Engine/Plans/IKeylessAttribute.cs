namespace MvcQueryBinding.Plans;

/// <summary>An attribute that names a <see cref="KeylessSource"/>.</summary>
internal interface IKeylessAttribute : IBinderTypeProviderMetadata;
