using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Validation;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>The singleton that holds what all binders of one app share. MVC's joints and the features reach the engine through it.</summary>
internal sealed class BindingServices
{
    private readonly BinderComposer[] _composers;

    public BindingServices(
        ValidationCatalog validation,
        IReadOnlyList<ITypeKind> kinds,
        SourceReader sources,
        ILoggerFactory loggers
    )
    {
        Validation = validation;
        Catalog = validation.Plans;
        Settings = sources.Settings;
        Kinds = kinds;
        Sources = sources;
        StockFileBinder = new FormFileModelBinder(loggers);
        Keys = new(new KeyFormat(Settings.MaxStateDepth, usesDeclaredNames: false));
        DeclaredKeys = new(new KeyFormat(Settings.MaxStateDepth, usesDeclaredNames: true));
        _composers =
        [
            .. Enumerable
                .Range(0, (int)BinderFeatures.All + 1)
                .Select(features => new BinderComposer(this, (BinderFeatures)features)),
        ];
    }

    public Settings Settings { get; }

    public PlanCatalog Catalog { get; }

    public ValidationCatalog Validation { get; }

    public IReadOnlyList<ITypeKind> Kinds { get; }

    public SourceReader Sources { get; }

    public ModelKeyCache Keys { get; }

    /// <summary>ModelState keys that ignore the configured naming, for a form that Razor will redisplay.</summary>
    public ModelKeyCache DeclaredKeys { get; }

    /// <summary>Finds a file for a model that is not bound from the form, such as a <c>[FromQuery]</c> one.</summary>
    public IModelBinder StockFileBinder { get; }

    /// <summary>The app's binder providers with ours among them.</summary>
    public required IList<IModelBinderProvider> Providers { get; init; }

    /// <summary>Makes binders from the app's providers without ours.</summary>
    public required IModelBinderFactory StockBinders { get; init; }

    /// <summary>The same for one model of an observed action.</summary>
    public required Func<ModelMetadata, IModelBinderFactory> RecordingBindersFor { get; init; }

    public BinderComposer ComposerFor(BinderFeatures features) => _composers[(int)features];
}
