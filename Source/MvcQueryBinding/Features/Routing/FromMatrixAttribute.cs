using MvcQueryBinding.Routing;

namespace MvcQueryBinding;

/// <summary>
/// Binds a matrix variable, such as the <c>q</c> of <c>/owners/42;q=11/pets/21</c>. The route values of an action
/// that uses it have the <c>;</c> part taken off; those of other actions stay as they are.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class FromMatrixAttribute : Attribute, IBinderTypeProviderMetadata, IModelNameProvider
{
    internal static readonly BindingSource Source = new("Matrix", "Matrix", isGreedy: true, isFromRequest: false);

    /// <summary>The variable's name. The default is the parameter's.</summary>
    public string? Name { get; set; }

    /// <summary>The template variable whose segment it is in. The default is any segment, and then it must be in only one.</summary>
    public string? Segment { get; set; }

    /// <inheritdoc />
    public BindingSource BindingSource => Source;

    Type IBinderTypeProviderMetadata.BinderType => typeof(MatrixBinder);
}
