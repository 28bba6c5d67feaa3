using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.ModelBinders;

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

        // The stock providers build their members' binders when asked, so the plan says which of them would take the type.
        var successor = services.Catalog.PlanFor(type, default) switch
        {
            { TakesFiles: true } => typeof(FormFileModelBinderProvider),
            { IsDictionary: true } => typeof(DictionaryModelBinderProvider),
            { IsList: true } => type.IsArray ? typeof(ArrayModelBinderProvider) : typeof(CollectionModelBinderProvider),
            _ => typeof(ComplexObjectModelBinderProvider),
        };
        return ProviderChain.Claim(this, context, services, provider =>
            Supersedes(provider) ? provider.GetType() == successor : null
        );
    }

    internal static bool Supersedes(IModelBinderProvider provider) => Superseded.Contains(provider.GetType());
}
