using MvcQueryBinding.Routing;

namespace MvcQueryBinding;

/// <summary>
/// Binds a matrix variable, such as <c>q</c> in <c>/owners/42;q=11/pets/21</c>. For an action that uses it, the part after
/// <c>;</c> is removed from the route values.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class FromMatrixAttribute : Attribute, IBinderTypeProviderMetadata, IModelNameProvider
{
    internal static readonly BindingSource Source = new("Matrix", "Matrix", isGreedy: true, isFromRequest: false);

    /// <summary>The variable's name. The default is the parameter's.</summary>
    public string? Name { get; set; }

    /// <summary>
    /// The route parameter whose path segment contains the variable. By default all segments are searched, and the variable
    /// must be in only one.
    /// </summary>
    public string? Segment { get; set; }

    /// <inheritdoc />
    public BindingSource BindingSource => Source;

    Type IBinderTypeProviderMetadata.BinderType => typeof(MatrixBinder);
}
