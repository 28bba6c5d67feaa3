using System.Security.Claims;
using MvcQueryBinding.Sample;

namespace MvcQueryBinding.Tests.Docs;

/// <summary>The app that answers the requests in the docs: the sample's controllers, and all those in this namespace.</summary>
public static class DocsApp
{
    private static readonly Type[] Controllers =
    [
        .. typeof(MoviesController).Assembly.ExportedTypes.Where(IsController),
        .. typeof(DocsApp).Assembly.ExportedTypes.Where(type =>
            type.Namespace == typeof(DocsApp).Namespace && IsController(type)
        ),
    ];

    public static Task<TestApp> StartAsync(string[] settings) =>
        TestApp.StartAsync(
            Controllers,
            mvc =>
                mvc.AddQueryBinding()
                    .Services.AddSingleton<Catalogue>()
                    .ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions)),
            app =>
            {
                app.UseRequestLocalization("en-US", "de-DE").Use(SignInKit);
                MinimalApiSamples.Map(app);
            },
            settings
        );

    private static bool IsController(Type type) => type.IsSubclassOf(typeof(ControllerBase)) && !type.IsNested;

    private static Task SignInKit(HttpContext http, RequestDelegate next)
    {
        http.User = new ClaimsPrincipal(new ClaimsIdentity([new Claim(ClaimTypes.NameIdentifier, "kit")], "docs"));
        return next(http);
    }
}
