using System.Collections.Concurrent;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.ModelBinders;

/// <summary>
/// Caches a <see cref="RootBinder"/> for each parameter of the paging, matrix and route variable binders. Those read a
/// parameter as another type than it is declared with, or from a source of their own.
/// </summary>
internal sealed class RedirectedRoots(ActionScopes scopes)
{
    private readonly ConcurrentDictionary<(BindingServices Services, ModelMetadata Declared, Type Type), RootBinder> _roots =
        new();

    /// <summary>Finds the cache through the request, since MVC creates those binders itself.</summary>
    public static RootBinder For(ModelBindingContext context, Type type)
    {
        // A call by hand brings its own cache, because it may have no app behind it.
        var roots = (context.ActionContext as ManualActionContext)?.Roots
            ?? context.HttpContext.RequestServices.GetService<RedirectedRoots>()
            ?? throw new InvalidOperationException($"Binding '{context.FieldName}' needs a call to AddQueryBinding().");
        return roots.For(context.ActionContext, context.ModelMetadata, type);
    }

    private RootBinder For(ActionContext action, ModelMetadata declared, Type type) =>
        _roots.GetOrAdd((scopes.For(action.ActionDescriptor), declared, type), key =>
            new(key.Services, key.Services.Catalog.SlotFor(new Declaration(key.Declared), inherited: null, boundAs: key.Type))
        );
}
