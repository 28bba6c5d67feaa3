using MvcQueryBinding.Binding;
using MvcQueryBinding.ModelBinders;

namespace MvcQueryBinding.Sources;

/// <summary>What MVC calls for a cookie or a claim: for a parameter, and for a member of a model that a stock binder binds.</summary>
internal sealed class KeylessModelBinder : IModelBinder
{
    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        if (IsInRowThatWasNotSent(bindingContext))
        {
            return Task.CompletedTask;
        }

        // MVC leaves the name of a parameter empty if no value provider has it.
        var name = bindingContext.IsTopLevelObject ? bindingContext.FieldName : bindingContext.ModelName;
        var request = new RootRequest(name, bindingContext.FieldName) { IsTopLevel = bindingContext.IsTopLevelObject };
        bindingContext.ModelName = name;
        return RedirectedRoots
            .For(bindingContext, bindingContext.ModelType)
            .BindModelAsync(bindingContext, providers: [], request);
    }

    /// <summary>MVC adds rows to a list until one gets no value, and a member that always has one would make it go on for ever.</summary>
    private static bool IsInRowThatWasNotSent(ModelBindingContext context)
    {
        var rowKey = context.ModelName[..(context.ModelName.LastIndexOf(']') + 1)];
        return !context.IsTopLevelObject && rowKey.Length > 0 && !context.ValueProvider.ContainsPrefix(rowKey);
    }
}
