namespace MvcQueryBinding.Binding;

/// <summary>
/// The concerns that only some calls have. <see cref="RootBinder"/> picks them for each call. Each combination has its
/// own binders, so the other calls do not pay for them.
/// </summary>
[Flags]
internal enum BinderFeatures
{
    None = 0,

    /// <summary>More than one value provider has something for the model.</summary>
    Precedence = 1,

    /// <summary>The caller of <see cref="IQueryBinder"/> gave allowed, disallowed or required fields.</summary>
    Fields = 2,

    /// <summary>The caller gave an <see cref="IBindingInterceptor"/>.</summary>
    Intercepted = 4,

    All = Precedence | Fields | Intercepted,
}
