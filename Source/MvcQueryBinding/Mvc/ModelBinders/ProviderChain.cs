using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Observing;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.ModelBinders;

/// <summary>What our two providers share: they only take a model that would otherwise go to a stock binder.</summary>
internal static class ProviderChain
{
    /// <summary>The contexts for which the app's providers are being asked just now.</summary>
    private static readonly ConditionalWeakTable<ModelBinderProviderContext, IModelBinderProvider> BeingAsked = [];

    /// <summary>The contexts that ask for the binder that the app would have without this library.</summary>
    private static readonly ConditionalWeakTable<ModelBinderProviderContext, IModelBinderProvider> AskingForStock = [];

    /// <summary>The providers without ours. One of the app's may still call ours from MVC's list, and ours then give no binder.</summary>
    public static IEnumerable<IModelBinderProvider> WithoutOurs(IEnumerable<IModelBinderProvider> providers) =>
        providers
            .Where(provider => provider is not (ValueModelBinderProvider or CompositeModelBinderProvider))
            .Prepend(new StockMarker());

    /// <summary>Puts each of our providers just before the first stock one that it supersedes.</summary>
    public static IList<IModelBinderProvider> Install(IList<IModelBinderProvider> providers)
    {
        Insert(providers, new ValueModelBinderProvider(), ValueModelBinderProvider.Supersedes);
        Insert(providers, new CompositeModelBinderProvider(), CompositeModelBinderProvider.Supersedes);
        return providers;
    }

    /// <summary>Chooses the binder for a model: the app's own if it has one, MVC's if the model opts out, and otherwise ours.</summary>
    /// <param name="ours">The provider that is being asked.</param>
    /// <param name="context">What it is being asked for.</param>
    /// <param name="services">The shared services.</param>
    /// <param name="wouldClaim">Whether a provider is a stock one that would take the model; null for a provider of any other kind.</param>
    public static IModelBinder? Claim(
        IModelBinderProvider ours,
        ModelBinderProviderContext context,
        BindingServices services,
        Func<IModelBinderProvider, bool?> wouldClaim
    )
    {
        if (AskingForStock.TryGetValue(context, out _))
        {
            return null;
        }

        if (FindAppBinder(ours, context, services, wouldClaim) is { } binder)
        {
            return binder;
        }

        var metadata = context.Metadata;
        var declaration = new Declaration(metadata);
        var stock = new StockBinder(services, metadata);
        if (HasStockBindingAttribute(metadata, declaration))
        {
            return stock;
        }

        var plan = services.Catalog.PlanFor(metadata.ModelType, PlanHints.Of(declaration));
        if (plan is null)
        {
            return null;
        }

        var app = context.Services;
        return new PlannedModelBinder(
            app.GetRequiredService<ActionScopes>(),
            app.GetRequiredService<Observer>(),
            declaration,
            plan,
            stock
        );
    }

    private static bool HasStockBindingAttribute(ModelMetadata metadata, Declaration declaration) =>
        Declaration.AttributesOf(metadata).Attributes.Any(attribute => attribute is StockBindingAttribute)
        || declaration.Parameter?.Member.IsDefined(typeof(StockBindingAttribute), inherit: true) == true;

    private static void Insert(
        IList<IModelBinderProvider> providers,
        IModelBinderProvider ours,
        Func<IModelBinderProvider, bool> supersedes
    )
    {
        if (providers.Any(provider => provider.GetType() == ours.GetType()))
        {
            return;
        }

        var index = providers.TakeWhile(provider => !supersedes(provider)).Count();
        providers.Insert(index, ours);
    }

    /// <summary>Asks the providers that the app put between ours and the stock one, or in the stock one's place.</summary>
    private static IModelBinder? FindAppBinder(
        IModelBinderProvider ours,
        ModelBinderProviderContext context,
        BindingServices services,
        Func<IModelBinderProvider, bool?> wouldClaim
    )
    {
        // A provider of the app's that decorates the others calls us back for the same context, which must not recurse.
        if (!BeingAsked.TryAdd(context, ours))
        {
            return null;
        }

        try
        {
            var laterProviders = services
                .Providers.SkipWhile(provider => provider.GetType() != ours.GetType())
                .Where(provider => provider.GetType().Assembly != ours.GetType().Assembly);
            foreach (var provider in laterProviders)
            {
                var claims = wouldClaim(provider);
                if (claims == true)
                {
                    break;
                }

                if (claims is null && provider.GetBinder(context) is { } binder)
                {
                    return binder;
                }
            }

            return null;
        }
        finally
        {
            BeingAsked.Remove(context);
        }
    }

    private sealed class StockMarker : IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context)
        {
            AskingForStock.AddOrUpdate(context, this);
            return null;
        }
    }
}
