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

        // The app has said that these are ours, whichever provider would have taken them.
        var isDeclared =
            services.Catalog.Settings.Parsers.ContainsKey(metadata.UnderlyingOrModelType)
            || (
                Declaration.OwnAttributes(metadata).Any(attribute => attribute is FileContentAttribute)
                && metadata.ModelType == typeof(byte[])
            );
        bool? WouldClaim(IModelBinderProvider provider) =>
            isDeclared ? true
            : Supersedes(provider) ? provider.GetBinder(context) is not null
            : null;

        return isDeclared || !metadata.IsComplexType || metadata.ModelType == typeof(byte[])
            ? ProviderChain.Claim(this, context, services, WouldClaim)
            : null;
    }

    internal static bool Supersedes(IModelBinderProvider provider) => Superseded.Contains(provider.GetType());
}
