using System.Reflection;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using MvcQueryBinding.Tests.Observing;

namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>The binder provider that an app has put before all others.</summary>
internal enum AppBinders
{
    None,
    WrapObjects,
    TrimStrings,
}

/// <summary>What three hosts made of one request.</summary>
/// <param name="Stock">The answer without the library.</param>
/// <param name="Ours">The answer with it.</param>
/// <param name="Observed">The answer while observing.</param>
/// <param name="Kinds">The kinds of difference that observing counted.</param>
/// <param name="IsNotCompared">Whether observing counted the request as one that it cannot compare.</param>
/// <param name="Lines">The lines that observing logged for it.</param>
internal sealed record Observation(Answer Stock, Answer Ours, Answer Observed, string Kinds, bool IsNotCompared, string[] Lines)
{
    public bool WouldChange => Differ(Stock, Ours);

    public static bool Differ(Answer one, Answer other) =>
        one.Failure != other.Failure || one.IsValid != other.IsValid || !one.Arguments.SequenceEqual(other.Arguments);
}

/// <summary>The same controllers under stock MVC, under the library, and under the library while it observes.</summary>
internal sealed class ObservedApps : IDisposable
{
    private readonly LogSink _logs = new();
    private readonly ComparedApp _stock;
    private readonly ComparedApp _ours;
    private readonly ComparedApp _observing;
    private readonly DifferenceCounts _differences;
    private readonly DifferenceCounts _notCompared;

    public ObservedApps(Assembly controllers, AppBinders binders)
    {
        void Customise(IMvcBuilder mvc) =>
            mvc.AddMvcOptions(options =>
            {
                options.Conventions.Add(new RejectInvalidRequests());
                if (binders != AppBinders.None)
                {
                    options.ModelBinderProviders.Insert(
                        0,
                        binders == AppBinders.WrapObjects ? new WrappedObjects() : new TrimmedStrings()
                    );
                }
            });

        _stock = new(controllers, hasLibrary: false, Customise);
        _ours = new(controllers, hasLibrary: true, Customise);
        _observing = new(controllers, hasLibrary: true, mvc =>
        {
            Customise(mvc.AddQueryBinding(options => options.Observe = true));
            mvc.Services.AddLogging(logging =>
                logging.AddProvider(_logs).SetMinimumLevel(LogLevel.None).AddFilter("MvcQueryBinding", LogLevel.Information)
            );
        });
        _differences = new(_observing.Services);
        _notCompared = new(_observing.Services, "mvcquerybinding.not_compared");
    }

    /// <summary>Every third action answers an invalid ModelState with a 400, as under [ApiController]. The others ignore it.</summary>
    public static bool RejectsInvalidRequests(string action) => int.Parse(action[1..], null) % 3 == 0;

    public async Task<Observation> SendAsync(Request request)
    {
        _differences.Measurements.Clear();
        _notCompared.Measurements.Clear();
        _logs.Lines.Clear();
        var (stock, ours, observed) = (
            await _stock.SendAsync(request),
            await _ours.SendAsync(request),
            await _observing.SendAsync(request)
        );
        return new(stock, ours, observed, _differences.Kinds, !_notCompared.Measurements.IsEmpty, [.. _logs.Lines]);
    }

    public void Dispose() =>
        Array.ForEach<IDisposable>([_differences, _notCompared, _stock, _ours, _observing, _logs], part => part.Dispose());

    private sealed class RejectInvalidRequests : IControllerModelConvention
    {
        public void Apply(ControllerModel controller)
        {
            if (RejectsInvalidRequests(controller.ControllerName))
            {
                var options = new ApiBehaviorOptions { InvalidModelStateResponseFactory = _ => new BadRequestResult() };
                controller.Filters.Add(new ModelStateInvalidFilter(options, NullLogger.Instance));
            }
        }
    }

    private sealed class TrimmedStrings : IModelBinderProvider, IModelBinder
    {
        private readonly SimpleTypeModelBinder _inner = new(typeof(string), NullLoggerFactory.Instance);

        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            context.Metadata.ModelType == typeof(string) && context.BindingInfo.BindingSource is not { IsGreedy: true }
                ? this
                : null;

        public async Task BindModelAsync(ModelBindingContext bindingContext)
        {
            await _inner.BindModelAsync(bindingContext);
            if (bindingContext.Result.Model is string text)
            {
                bindingContext.Result = ModelBindingResult.Success(text.Trim());
            }
        }
    }

    /// <summary>Decorates MVC's binder for every object, as some apps do.</summary>
    private sealed class WrappedObjects(IModelBinder? inner = null) : IModelBinderProvider, IModelBinder
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            context.Metadata is { IsComplexType: true, IsEnumerableType: false }
            && context.BindingInfo.BindingSource is not { IsGreedy: true }
                ? new WrappedObjects(new ComplexObjectModelBinderProvider().GetBinder(context))
                : null;

        public Task BindModelAsync(ModelBindingContext bindingContext) => inner.BindModelAsync(bindingContext);
    }
}
