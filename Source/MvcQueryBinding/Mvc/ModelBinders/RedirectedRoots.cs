using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ModelBinders;

/// <summary>For the binders that our attributes name. They read a parameter as another type, or from a source of their own.</summary>
internal sealed class RedirectedRoots(BindingServices services)
{
    private readonly ConcurrentDictionary<(ModelMetadata Declared, Type Type), RootBinder> _roots = new();

    /// <summary>MVC makes such a binder itself, and a call by hand may have no app behind it.</summary>
    public static RootBinder For(ModelBindingContext context, Type type) =>
        (
            (context.ActionContext as ManualActionContext)?.Roots
            ?? context.HttpContext.RequestServices.GetService<RedirectedRoots>()
            ?? throw new InvalidOperationException($"Binding '{context.FieldName}' needs a call to AddQueryBinding().")
        ).For(context.ModelMetadata, type);

    public RootBinder For(ModelMetadata declared, Type type) =>
        _roots.GetOrAdd((declared, type), key =>
            new(services, services.Catalog.SlotFor(new Declaration(key.Declared), null, key.Type))
        );
}
