using System.Diagnostics;
using System.Globalization;
using System.Reflection;
using System.Text;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.Extensions.Hosting;
using Moq;

namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>Routing and MVC over the generated controllers, with or without the library, and without a server.</summary>
internal sealed class ComparedApp : IDisposable
{
    private readonly Assembly controllers;
    private readonly ServiceProvider provider;
    private readonly RequestDelegate pipeline;

    public ComparedApp(Assembly controllers, bool hasLibrary, Action<IMvcBuilder>? customise = null)
    {
        var environment = Mock.Of<IWebHostEnvironment>(host => host.EnvironmentName == Environments.Production);
        var services = new ServiceCollection()
            .AddLogging()
            .AddSingleton(environment)
            .AddSingleton<IHostEnvironment>(environment)
            .AddSingleton(_ => new DiagnosticListener(nameof(ComparedApp)))
            .AddSingleton<DiagnosticSource>(built => built.GetRequiredService<DiagnosticListener>())
            .AddSingleton(new ApplicationPartManager { ApplicationParts = { new AssemblyPart(controllers) } });
        var mvc = services.AddControllers();
        if (hasLibrary)
        {
            mvc.AddQueryBinding();
        }

        customise?.Invoke(mvc);
        this.controllers = controllers;
        provider = services.BuildServiceProvider();
        pipeline = new ApplicationBuilder(provider).UseRouting().UseEndpoints(endpoints => endpoints.MapControllers()).Build();
    }

    public IServiceProvider Services => provider;

    public void Dispose() => provider.Dispose();

    public async Task<Answer> SendAsync(Request request)
    {
        controllers.GetType($"{request.Action.Name}.{request.Action.Name}Controller").GetMethod("Reset").Invoke(null, null);
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(request.IsGerman ? "de-DE" : "en-US");
        using var scope = provider.CreateScope();
        var context = ContextOf(request, scope.ServiceProvider);
        try
        {
            // The body is in memory, so the whole request runs on this thread.
            var before = GC.GetAllocatedBytesForCurrentThread();
            var handling = pipeline(context);
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            await handling;
            var answer = context.Features.Get<Answer>() ?? new Answer { Failure = $"status {context.Response.StatusCode}" };
            answer.AllocatedBytes = allocated;
            return answer;
        }
        catch (Exception exception)
        {
            return new Answer { Failure = $"{exception.GetType().Name}: {exception.Message}" };
        }
    }

    private static DefaultHttpContext ContextOf(Request request, IServiceProvider services)
    {
        var context = new DefaultHttpContext { RequestServices = services };
        context.Features.Set(request);
        context.Request.Method = request.IsPost ? HttpMethods.Post : HttpMethods.Get;
        context.Request.Path = request.Path;
        context.Request.QueryString = new QueryString($"?{request.Encode(Source.Query)}");
        foreach (var header in request.From(Source.Header))
        {
            context.Request.Headers.Append(header.Key, header.Value);
        }

        if (request.IsPost)
        {
            context.Request.ContentType = "application/x-www-form-urlencoded";
            context.Request.Body = new MemoryStream(Encoding.ASCII.GetBytes(request.Encode(Source.Form)));
        }

        return context;
    }
}
