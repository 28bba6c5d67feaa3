using System.Collections.Concurrent;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.ModelBinders;

/// <summary>
/// Caches a <see cref="RootBinder"/> for each parameter of the binders that our attributes name. Those read a
/// parameter as another type than it is declared with, or from a source of their own.
/// </summary>
internal sealed class RedirectedRoots(ActionScopes scopes)
{
    private readonly ConcurrentDictionary<(BindingServices Services, ModelMetadata Declared, Type Type), RootBinder> _roots =
        new();

    /// <summary>Finds the cache through the request, since MVC creates those binders itself.</summary>
    /// <param name="context">The parameter or member.</param>
    /// <param name="type">The type to bind.</param>
    /// <param name="createPlan">Makes its plan, if that is not the type's own.</param>
    public static RootBinder For(ModelBindingContext context, Type type, Func<Declaration, PlanCatalog, Plan>? createPlan = null)
    {
        // A call manually brings its own cache, because it may have no app behind it.
        var roots = (context.ActionContext as ManualActionContext)?.Roots
            ?? context.HttpContext.RequestServices.GetService<RedirectedRoots>()
            ?? throw new InvalidOperationException($"Binding '{context.FieldName}' needs a call to AddQueryBinding().");
        return roots.For(context.ActionContext, context.ModelMetadata, type, createPlan);
    }

    private static RootBinder Create(
        BindingServices services,
        Declaration declaration,
        Type type,
        Func<Declaration, PlanCatalog, Plan>? createPlan
    )
    {
        var slot = createPlan is null
            ? services.Catalog.SlotFor(declaration, inherited: null, boundAs: type)
            : new Slot(declaration, createPlan(declaration, services.Catalog), services.Settings, type);
        return new RootBinder(services, slot);
    }

    private RootBinder For(
        ActionContext action,
        ModelMetadata declared,
        Type type,
        Func<Declaration, PlanCatalog, Plan>? createPlan
    ) =>
        _roots.GetOrAdd((scopes.For(action.ActionDescriptor), declared, type), key =>
            Create(key.Services, new Declaration(key.Declared), key.Type, createPlan)
        );
}
