using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Binding;

namespace MvcQueryBinding.ModelBinders;

/// <summary>
/// Binds a parameter without MVC's binding context and validation visitor. If the outcome turns out to need them, it is
/// handed to MVC's own <see cref="ParameterBinder"/> as a finished binder, so that nothing of that class is imitated.
/// </summary>
internal static class DirectBinding
{
    /// <summary>What MVC would ask for, or null if a convention has given the parameter a name that its slot does not know.</summary>
    public static RootRequest? RequestFor(
        RootBinder root,
        ParameterDescriptor parameter,
        ModelMetadata metadata,
        object? value
    ) =>
        (parameter.BindingInfo?.BinderModelName ?? metadata.BinderModelName) is { } given ? new(given, given) { Existing = value }
        : parameter.Name == root.Slot.Name?.Declared
            ? new(parameter.Name, parameter.Name) { IsNameOptional = true, Existing = value }
        : null;

    /// <summary>Whether MVC would have nothing to add: no value that it requires is missing, and no validator has anything to say.</summary>
    public static bool IsSettled(RequestReader reader, ModelMetadata metadata, Bound<object?> bound) =>
        reader is { ErrorCount: 0, ContextIfAny: null }
        && (bound.IsSet || !metadata.IsBindingRequired)
        && reader.Root.Validation.IsKnownValid(bound.Value);

    public static IModelBinder Finished(RequestReader reader, RootRequest request, Bound<object?> bound) =>
        new FinishedBinder(reader, request, bound);

    private sealed class FinishedBinder(RequestReader reader, RootRequest request, Bound<object?> bound) : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            reader.Root.Complete(bindingContext, reader, bound, request);
            return Task.CompletedTask;
        }
    }
}
