using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting.Builder;
using Microsoft.AspNetCore.Http.Features;
using MvcQueryBinding.Binding;

namespace MvcQueryBinding.Sources;

/// <summary>
/// Gives <see cref="PersonalResponse"/> the last word on the Cache-Control header. The first <c>OnStarting</c> callback to be
/// registered is the last to run, and the app's pipeline starts with this middleware before any start-up filter is given it.
/// </summary>
internal sealed class PersonalResponseSetup(IApplicationBuilderFactory inner) : IApplicationBuilderFactory
{
    public IApplicationBuilder CreateBuilder(IFeatureCollection serverFeatures) =>
        inner
            .CreateBuilder(serverFeatures)
            .Use(
                (http, next) =>
                {
                    PersonalResponse.MakePrivateOnStart(http);
                    return next(http);
                }
            );
}
