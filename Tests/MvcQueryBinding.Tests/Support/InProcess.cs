using System.Collections.Concurrent;
using System.Reflection;
using System.Text;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Options;

namespace MvcQueryBinding.Tests.Support;

/// <summary>Binds a parameter as MVC's invoker does, without HTTP, for tests that try thousands of inputs.</summary>
public sealed class InProcess
{
    private readonly ServiceProvider _services;
    private readonly ConcurrentDictionary<(Type, string), (ModelMetadata Metadata, IModelBinder Binder)> _binders = new();

    public InProcess(Action<QueryBindingOptions>? configure, Action<IServiceCollection>? register = null)
    {
        var mvc = new ServiceCollection().AddLogging().AddMvcCore().AddDataAnnotations();
        var services = (configure is null ? mvc : mvc.AddQueryBinding(configure)).Services;
        register?.Invoke(services);
        _services = services.BuildServiceProvider();
    }

    public static InProcess Stock { get; } = new(null);

    public static InProcess Library { get; } = new(_ => { });

    /// <summary>One model, declared in five ways.</summary>
    public static Type[] Shapes { get; } =
    [
        typeof(Models.Mutable.Search),
        typeof(Models.Init.Search),
        typeof(Models.Record.Search),
        typeof(Models.Constructor.Search),
        typeof(Models.Struct.Search),
    ];

    /// <summary>The library with MVC's own <see cref="ParameterBinder"/>, and so without the short cut.</summary>
    public static InProcess LongWay { get; } = new(_ => { }, services => services.AddSingleton<ParameterBinder>());

    public IQueryWriter Writer => _services.GetRequiredService<IQueryWriter>();

    /// <summary>Binds from the query, and from a form too if there is one.</summary>
    public Task<(object? Model, ModelStateDictionary State)> BindAsync(Type type, string query, string? form = null)
    {
        var http = CreateRequest(form, "application/x-www-form-urlencoded");
        http.Request.QueryString = new(query is "" or ['?', ..] ? query : $"?{query}");
        return BindAsync(http, type, nameof(Action), form is null ? BindingSource.Query : null);
    }

    /// <summary>Binds a <c>[FromRequest]</c> parameter from a JSON body.</summary>
    public Task<(object? Model, ModelStateDictionary State)> BindBodyAsync(Type type, string json) =>
        BindAsync(CreateRequest(json, "application/json"), type, nameof(FlatAction), new FromRequestAttribute().BindingSource);

    /// <summary>All that can be seen of a ModelState.</summary>
    public static string Describe(ModelStateDictionary state) =>
        Json.Of(
            state.ToDictionary(
                entry => entry.Key,
                entry => new
                {
                    entry.Value.RawValue,
                    entry.Value.AttemptedValue,
                    entry.Value.ValidationState,
                    Errors = entry.Value.Errors.Select(error => error.ErrorMessage),
                }
            )
        );

    private static void Action<T>(T search) => GC.KeepAlive(search);

    private static void FlatAction<T>([FromRequest] T search) => GC.KeepAlive(search);

    private DefaultHttpContext CreateRequest(string? body, string contentType)
    {
        var http = new DefaultHttpContext { RequestServices = _services };
        if (body is not null)
        {
            http.Request.ContentType = contentType;
            http.Request.Body = new MemoryStream(Encoding.UTF8.GetBytes(body));
        }

        return http;
    }

    private async Task<(object? Model, ModelStateDictionary State)> BindAsync(
        HttpContext http,
        Type type,
        string method,
        BindingSource? source
    )
    {
        var (metadata, binder) = _binders.GetOrAdd((type, method), BinderFor);
        var action = new ActionContext(http, new(), new ActionDescriptor());
        var provider = await CompositeValueProvider.CreateAsync(
            action,
            _services.GetRequiredService<IOptions<MvcOptions>>().Value.ValueProviderFactories
        );
        var parameter = new ParameterDescriptor
        {
            Name = "search",
            ParameterType = type,
            BindingInfo = new() { BindingSource = source },
        };
        var result = await _services
            .GetRequiredService<ParameterBinder>()
            .BindModelAsync(action, binder, provider, parameter, metadata, null);
        return (result.Model, action.ModelState);
    }

    private (ModelMetadata, IModelBinder) BinderFor((Type Type, string Method) action)
    {
        var method = typeof(InProcess).GetMethod(action.Method, BindingFlags.NonPublic | BindingFlags.Static);
        var parameter = method.MakeGenericMethod(action.Type).GetParameters()[0];
        var metadata = ((ModelMetadataProvider)_services.GetRequiredService<IModelMetadataProvider>()).GetMetadataForParameter(
            parameter
        );
        return (metadata, _services.GetRequiredService<IModelBinderFactory>().CreateBinder(new() { Metadata = metadata }));
    }
}
