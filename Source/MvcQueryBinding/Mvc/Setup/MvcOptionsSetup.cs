using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Factories;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Sources;

namespace MvcQueryBinding.Setup;

/// <summary>Puts our providers into MVC's lists. It runs after the app's own set-up, so the app's providers keep their places.</summary>
internal sealed class MvcOptionsSetup(IOptions<QueryBindingOptions> options, IServiceProvider services)
    : IPostConfigureOptions<MvcOptions>
{
    public void PostConfigure(string? name, MvcOptions mvc)
    {
        // A claim must hold in a stock action too.
        mvc.ModelMetadataDetailsProviders.Add(new KeylessMetadataProvider());
        if (!options.Value.Anywhere(scoped => scoped.Enabled))
        {
            return;
        }

        ProviderChain.Install(mvc.ModelBinderProviders);
        FactoryList.Install(mvc.ValueProviderFactories, services);

        if (options.Value.Anywhere(scoped => scoped.UnknownKeys == UnknownKeys.Reject))
        {
            mvc.Filters.Add(new UnknownKeysFilter(services));
        }
    }
}
