using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding;

/// <summary>Provides the binder for single values: enums, bools, numbers, dates and whatever has a parser. <c>AddQueryBinding</c> registers it.</summary>
public sealed class ValueModelBinderProvider : IModelBinderProvider
{
    private static readonly Type[] Superseded =
    [
        typeof(FloatingPointTypeModelBinderProvider),
        typeof(EnumTypeModelBinderProvider),
        typeof(DateTimeModelBinderProvider),
        typeof(SimpleTypeModelBinderProvider),
        typeof(TryParseModelBinderProvider),
        typeof(ByteArrayModelBinderProvider),
    ];

    /// <inheritdoc />
    public IModelBinder? GetBinder(ModelBinderProviderContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        var services = context.Services.GetRequiredService<BindingServices>();
        var metadata = context.Metadata;

        // If the app has registered a parser or asked for a file's content, no other provider is asked.
        if (services.Catalog.Settings.Parsers.ContainsKey(metadata.UnderlyingOrModelType) || IsFileContent(metadata))
        {
            return ProviderChain.Claim(this, context, services, wouldClaim: _ => true);
        }

        if (metadata.IsComplexType && metadata.ModelType != typeof(byte[]))
        {
            return null;
        }

        bool? WouldClaim(IModelBinderProvider provider) => Supersedes(provider) ? provider.GetBinder(context) is not null : null;

        return ProviderChain.Claim(this, context, services, WouldClaim);
    }

    internal static bool Supersedes(IModelBinderProvider provider) => Superseded.Contains(provider.GetType());

    private static bool IsFileContent(ModelMetadata metadata) =>
        Declaration.OwnAttributes(metadata).Any(attribute => attribute is FileContentAttribute)
        && metadata.ModelType == typeof(byte[]);
}
