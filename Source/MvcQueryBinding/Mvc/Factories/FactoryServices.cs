using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Observing;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.Factories;

/// <summary>What our factories need of the app. They are made with MVC's options, which these depend on, so each is fetched late.</summary>
internal sealed class FactoryServices(IServiceProvider app)
{
    public ActionScopes Scopes => field ??= app.GetRequiredService<ActionScopes>();

    public DifferenceLog Differences => field ??= app.GetRequiredService<DifferenceLog>();
}
