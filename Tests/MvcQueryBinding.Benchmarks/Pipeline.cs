using System.Text;
using FastEndpoints;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Benchmarks;

/// <summary>Routing and one framework, run in process. There is no server and no network.</summary>
public sealed class Pipeline
{
    private readonly IServiceProvider _services;
    private readonly RequestDelegate _handle;

    private Pipeline(Action<IServiceCollection> register, Action<IEndpointRouteBuilder> map)
    {
        var builder = WebApplication.CreateBuilder();
        builder.Logging.ClearProviders();
        register(builder.Services);
        var app = new ApplicationBuilder(_services = builder.Build().Services);
        _handle = app.UseRouting().UseEndpoints(map).Build();
    }

    /// <summary>What the last action saw.</summary>
    public static long? Seen { get; set; }

    public static Pipeline Stock() => Mvc(_ => { }, See);

    public static Pipeline JQuery() =>
        Mvc(
            mvc => mvc.AddMvcOptions(options => options.ValueProviderFactories.Add(new JQueryQueryStringValueProviderFactory())),
            See
        );

    public static Pipeline Library() => Mvc(mvc => mvc.AddQueryBinding(), (Query<WithArray> query) => See(query.Value));

    public static Pipeline Observing() => Mvc(mvc => mvc.AddQueryBinding(options => options.Observe = true), See);

    public static Pipeline Fast() =>
        new(
            services => services.AddFastEndpoints(options => options.Assemblies = [typeof(Pipeline).Assembly]),
            endpoints => endpoints.MapFastEndpoints()
        );

    /// <summary>Throws unless the request was bound rightly, so that no contender wins by dropping values.</summary>
    public void Send(Scenario scenario, QueryString query)
    {
        Seen = null;
        var context = new DefaultHttpContext
        {
            RequestServices = _services,
            Request =
            {
                Method = "GET",
                Path = scenario.Path,
                QueryString = query,
            },
        };
        if (scenario.IsForm)
        {
            (context.Request.Method, context.Request.QueryString, context.Request.ContentType) = (
                "POST",
                default,
                "application/x-www-form-urlencoded"
            );
            context.Request.Body = new MemoryStream(Encoding.ASCII.GetBytes(scenario.Query));
        }

        _handle(context).GetAwaiter().GetResult();
        if (Seen != scenario.Sum || (Seen is null && context.Response.StatusCode != StatusCodes.Status400BadRequest))
        {
            throw new InvalidOperationException(
                $"{scenario} bound {Seen}, not {scenario.Sum} (status {context.Response.StatusCode})."
            );
        }
    }

    private static void See([AsParameters] WithArray query) => Seen = query.Page + query.Size + query.Ids.Sum();

    private static Pipeline Mvc(Action<IMvcBuilder> configure, Delegate minimal) =>
        new(
            services => configure(services.AddControllers().AddApplicationPart(typeof(Pipeline).Assembly)),
            endpoints =>
            {
                endpoints.MapControllers();
                endpoints.MapGet("minimal/none", void () => Seen = 0);
                endpoints.MapGet("minimal/flat", minimal);
            }
        );
}
