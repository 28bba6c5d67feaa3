using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Options;

namespace MvcQueryBinding.Tests.Support;

/// <summary>Binds a parameter as MVC's invoker does, without HTTP, for tests that try thousands of inputs.</summary>
public sealed class InProcess
{
    private readonly ServiceProvider _services;
    private readonly ConcurrentDictionary<Type, (ModelMetadata Metadata, IModelBinder Binder)> _binders = new();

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
    public async Task<(object? Model, ModelStateDictionary State)> BindAsync(Type type, string query, string? form = null)
    {
        var (metadata, binder) = _binders.GetOrAdd(type, BinderFor);
        var http = new DefaultHttpContext
        {
            RequestServices = _services,
            Request = { QueryString = new(query is "" or ['?', ..] ? query : $"?{query}") },
        };
        if (form is not null)
        {
            http.Request.ContentType = "application/x-www-form-urlencoded";
            http.Request.Body = new MemoryStream(Encoding.UTF8.GetBytes(form));
        }

        var action = new ActionContext(http, new(), new ActionDescriptor());
        var provider = await CompositeValueProvider.CreateAsync(
            action,
            _services.GetRequiredService<IOptions<MvcOptions>>().Value.ValueProviderFactories
        );
        var parameter = new ParameterDescriptor
        {
            Name = "search",
            ParameterType = type,
            BindingInfo = new() { BindingSource = form is null ? BindingSource.Query : null },
        };
        var result = await _services
            .GetRequiredService<ParameterBinder>()
            .BindModelAsync(action, binder, provider, parameter, metadata, null);
        return (result.Model, action.ModelState);
    }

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

    private (ModelMetadata, IModelBinder) BinderFor(Type type)
    {
        var parameter = new Action<int>(Action).Method.GetGenericMethodDefinition().MakeGenericMethod(type).GetParameters()[0];
        var metadata = ((ModelMetadataProvider)_services.GetRequiredService<IModelMetadataProvider>()).GetMetadataForParameter(
            parameter
        );
        return (metadata, _services.GetRequiredService<IModelBinderFactory>().CreateBinder(new() { Metadata = metadata }));
    }
}
