using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Binding;

namespace MvcQueryBinding.ModelBinders;

/// <summary>
/// What <see cref="DirectParameterBinder"/> and manual binding need to bind one parameter without MVC's binding context and
/// validation visitor. If the result turns out to need them, it is wrapped by <see cref="Finished"/> and given to MVC's own
/// <see cref="ParameterBinder"/>, so that none of that class's logic is copied here.
/// </summary>
internal sealed class DirectBinding(RootBinder root, ParameterDescriptor parameter, ModelMetadata metadata, Caller caller)
{
    private readonly bool _isBindingRequired = metadata.IsBindingRequired;
    private readonly IPropertyFilterProvider? _filter = parameter.BindingInfo?.PropertyFilterProvider
        ?? metadata.PropertyFilterProvider;

    private readonly RootRequest? _request = CreateRequest(root, parameter, metadata, caller);

    public RootBinder Root => root;

    public ParameterDescriptor Parameter => parameter;

    public ModelMetadata Metadata => metadata;

    public BindingSource? Source { get; } = parameter.BindingInfo?.BindingSource ?? metadata.BindingSource;

    /// <summary>The name and filter that MVC would put into the binding context, or null if only MVC can work them out.</summary>
    public RootRequest? Request
    {
        get
        {
            if (_filter is null || _request is null)
            {
                return _request;
            }

            // The filter is fetched every time, as it may depend on the request.
            return _request with
            {
                Filter = _filter.PropertyFilter,
            };
        }
    }

    /// <summary>A model binder that only reports a result which has been bound already.</summary>
    public static IModelBinder Finished(BindingOperation operation, Bound<object?> bound) => new FinishedBinder(operation, bound);

    /// <summary>Whether MVC would have nothing to add: no value that it requires is missing, and no validator has anything to say.</summary>
    public bool IsSettled(BindingOperation operation, Bound<object?> bound) =>
        operation is { State.ErrorCount: 0, ContextIfAny: null }
        && (bound.IsSet || !_isBindingRequired)
        && root.Validation.IsKnownValid(bound.Value);

    private static RootRequest? CreateRequest(
        RootBinder root,
        ParameterDescriptor parameter,
        ModelMetadata metadata,
        Caller caller
    )
    {
        var binderModelName = parameter.BindingInfo?.BinderModelName ?? metadata.BinderModelName;
        if (binderModelName is not null)
        {
            return new RootRequest(binderModelName, binderModelName) { Caller = caller };
        }

        // A convention may have given the parameter a name that its slot does not know.
        if (parameter.Name != root.Slot.Name?.Declared)
        {
            return null;
        }

        return new RootRequest(parameter.Name, parameter.Name) { IsNameOptional = true, Caller = caller };
    }

    private sealed class FinishedBinder(BindingOperation operation, Bound<object?> bound) : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            operation.Root.Complete(bindingContext, operation, bound);
            return Task.CompletedTask;
        }
    }
}
