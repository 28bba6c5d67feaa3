using System.Globalization;
using System.Net.Sockets;
using System.Reflection;
using System.Text;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace MvcQueryBinding.Tests.Support;

/// <summary>A real Kestrel app on loopback.</summary>
public sealed class TestApp : IAsyncDisposable
{
    // .NET 8 refuses to make a longer Uri.
    private const int MaxUriLength = 65_000;

    private static readonly UriCreationOptions AsTyped = new() { DangerousDisablePathAndQueryCanonicalization = true };

    private readonly WebApplication _app;

    private TestApp(WebApplication app, LogSink logs)
    {
        _app = app;
        Logs = logs;
        Client = new HttpClient { BaseAddress = new Uri(app.Urls.Single()) };
    }

    public HttpClient Client { get; }

    public LogSink Logs { get; }

    public IServiceProvider Services => _app.Services;

    /// <summary>Starts an app with one controller and the library. Each setting is <c>Option=value</c>.</summary>
    public static Task<TestApp> StartAsync<TController>(params string[] settings) =>
        StartAsync([typeof(TController)], mvc => mvc.AddQueryBinding(), settings: settings);

    public static Task<TestApp> StartAsync(
        Type[] controllers,
        Action<IMvcBuilder> configure,
        Action<WebApplication>? map = null,
        string[]? settings = null
    ) =>
        StartAsync(
            services =>
                configure(
                    services
                        .AddControllers()
                        .AddJsonOptions(json => Json.Configure(json.JsonSerializerOptions))
                        .ConfigureApplicationPartManager(parts =>
                        {
                            parts.FeatureProviders.Remove(parts.FeatureProviders.OfType<ControllerFeatureProvider>().Single());
                            parts.FeatureProviders.Add(new Only(controllers));
                        })
                ),
            app =>
            {
                map?.Invoke(app);
                app.MapControllers();
            },
            settings
        );

    public static async Task<TestApp> StartAsync(
        Action<IServiceCollection> register,
        Action<WebApplication> map,
        string[]? settings = null
    )
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ApplicationName = typeof(TestApp).Assembly.GetName().Name });
        var logs = new LogSink();
        builder
            .WebHost.UseKestrelCore()
            .UseUrls("http://127.0.0.1:0")
            .ConfigureKestrel(kestrel =>
            {
                // Far above Kestrel's default, so that the binder's own limits are the ones reached.
                kestrel.Limits.MaxRequestBufferSize = 8 << 20;
                kestrel.Limits.MaxRequestLineSize = 4 << 20;
            });
        builder.Configuration.AddCommandLine([.. (settings ?? []).Select(setting => $"--QueryBinding:{setting}")]);
        builder.Logging.AddProvider(logs).SetMinimumLevel(LogLevel.Warning);
        register(builder.Services.AddRouting());

        var app = builder.Build();
        try
        {
            map(app);
            await app.StartAsync();
            return new TestApp(app, logs);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    public Task<Answer> GetAsync(string target) => SendAsync(HttpMethod.Get, target, null);

    public Task<Answer> PostFormAsync(string target, string body) =>
        SendAsync(HttpMethod.Post, target, new StringContent(body, null, "application/x-www-form-urlencoded"));

    public Task<Answer> PostJsonAsync(string target, string body) =>
        SendAsync(HttpMethod.Post, target, new StringContent(body, null, "application/json"));

    /// <summary>Each header is <c>Name: value</c>.</summary>
    public Task<Answer> GetAsync(string target, params string[] headers) => SendAsync(HttpMethod.Get, target, null, headers);

    public async Task<Answer> SendAsync(HttpMethod method, string target, HttpContent? content, params string[] headers)
    {
        if (target.Length > MaxUriLength)
        {
            return await SendLongAsync(method, target);
        }

        using var request = new HttpRequestMessage(method, new Uri(_app.Urls.Single() + target, AsTyped)) { Content = content };
        foreach (var header in headers.Select(line => line.Split(": ", 2)))
        {
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        using var response = await Client.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        return new((int)response.StatusCode, (int)response.StatusCode >= 500 ? string.Join('\n', Logs.Lines.TakeLast(1)) : text);
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await _app.DisposeAsync();
    }

    private async Task<Answer> SendLongAsync(HttpMethod method, string target)
    {
        using var connection = new TcpClient(Client.BaseAddress.Host, Client.BaseAddress.Port);
        await connection.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"{method} {target} HTTP/1.0\r\n\r\n"));
        var response = (await new StreamReader(connection.GetStream()).ReadToEndAsync()).Split("\r\n\r\n", 2);
        return new(int.Parse(response[0].Split(' ')[1], CultureInfo.InvariantCulture), response[1]);
    }

    private sealed class Only(Type[] controllers) : IApplicationFeatureProvider<ControllerFeature>
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature) =>
            Array.ForEach(controllers, type => feature.Controllers.Add(type.GetTypeInfo()));
    }
}
