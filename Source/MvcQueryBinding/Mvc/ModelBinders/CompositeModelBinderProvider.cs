using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding;

/// <summary>Provides the binder for collections, dictionaries, uploads and objects of every shape. <c>AddQueryBinding</c> registers it.</summary>
public sealed class CompositeModelBinderProvider : IModelBinderProvider
{
    private static readonly Type[] Superseded =
    [
        typeof(FormFileModelBinderProvider),
        typeof(DictionaryModelBinderProvider),
        typeof(ArrayModelBinderProvider),
        typeof(CollectionModelBinderProvider),
        typeof(ComplexObjectModelBinderProvider),
    ];

    /// <inheritdoc />
    public IModelBinder? GetBinder(ModelBinderProviderContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        var services = context.Services.GetRequiredService<BindingServices>();
        var type = context.Metadata.ModelType;
        if (!context.Metadata.IsComplexType || type == typeof(IFormFileCollection) || type == typeof(IFormCollection))
        {
            return null;
        }

        // Asking a stock provider would make it build its members' binders, so the plan says which of them would take the type.
        var stockProviderType = GetStockProviderType(type, services.Catalog.PlanFor(type, hints: null));
        bool? WouldClaim(IModelBinderProvider provider) => Supersedes(provider) ? provider.GetType() == stockProviderType : null;

        return ProviderChain.Claim(this, context, services, WouldClaim);
    }

    internal static bool Supersedes(IModelBinderProvider provider) => Superseded.Contains(provider.GetType());

    private static Type GetStockProviderType(Type modelType, Plan? plan) =>
        plan switch
        {
            { TakesFiles: true } => typeof(FormFileModelBinderProvider),
            { IsDictionary: true } => typeof(DictionaryModelBinderProvider),
            { IsList: true } when modelType.IsArray => typeof(ArrayModelBinderProvider),
            { IsList: true } => typeof(CollectionModelBinderProvider),
            _ => typeof(ComplexObjectModelBinderProvider),
        };
}
