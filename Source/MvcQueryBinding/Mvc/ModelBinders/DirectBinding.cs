using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Binding;

namespace MvcQueryBinding.ModelBinders;

/// <summary>
/// Binds one parameter without MVC's binding context and validation visitor. If the outcome turns out to need them, it
/// is handed to MVC's own <see cref="ParameterBinder"/> as a finished binder, so that nothing of that class is imitated.
/// </summary>
internal sealed class DirectBinding(RootBinder root, ParameterDescriptor parameter, ModelMetadata metadata)
{
    private readonly bool _isBindingRequired = metadata.IsBindingRequired;
    private readonly IPropertyFilterProvider? _filter = parameter.BindingInfo?.PropertyFilterProvider
        ?? metadata.PropertyFilterProvider;

    // A convention may have given the parameter a name that its slot does not know.
    private readonly RootRequest? _request =
        (parameter.BindingInfo?.BinderModelName ?? metadata.BinderModelName) is { } given ? new(given, given)
        : parameter.Name == root.Slot.Name?.Declared ? new(parameter.Name, parameter.Name) { IsNameOptional = true }
        : null;

    public RootBinder Root => root;

    public ParameterDescriptor Parameter => parameter;

    public ModelMetadata Metadata => metadata;

    public BindingSource? Source { get; } = parameter.BindingInfo?.BindingSource ?? metadata.BindingSource;

    /// <summary>What MVC would ask for, or null if only MVC can tell. A filter is asked for every time, as it may depend on the request.</summary>
    public RootRequest? Request =>
        _filter is null || _request is null ? _request : _request with { Filter = _filter.PropertyFilter };

    public static IModelBinder Finished(RequestReader reader, Bound<object?> bound) => new FinishedBinder(reader, bound);

    /// <summary>Whether MVC would have nothing to add: no value that it requires is missing, and no validator has anything to say.</summary>
    public bool IsSettled(RequestReader reader, Bound<object?> bound) =>
        reader is { ErrorCount: 0, ContextIfAny: null }
        && (bound.IsSet || !_isBindingRequired)
        && root.Validation.IsKnownValid(bound.Value);

    private sealed class FinishedBinder(RequestReader reader, Bound<object?> bound) : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            reader.Root.Complete(bindingContext, reader, bound);
            return Task.CompletedTask;
        }
    }
}
