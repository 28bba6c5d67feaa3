using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.Extensions.Options;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Sources;

/// <summary>
/// Makes every model binder in the app, and is where cookies and claims are protected. MVC's factory does the work, with one
/// provider that stands before the app's whole list. So no place in that list lets a provider take such a member.
/// </summary>
internal sealed class GuardedBinderFactory : IModelBinderFactory
{
    private readonly ModelBinderFactory _factory;

    public GuardedBinderFactory(
        IServiceProvider app,
        IModelMetadataProvider metadata,
        IEnumerable<IModelBinderProvider> providers
    )
    {
        var options = new MvcOptions { ModelBinderProviders = { new Guard(providers) } };
        _factory = new ModelBinderFactory(metadata, Options.Create(options), app);
    }

    /// <summary>Whether the app's factory is this one, or a decorator that calls it.</summary>
    public static bool IsBehind(IModelBinderFactory factory, IModelMetadataProvider metadata)
    {
        if (factory is GuardedBinderFactory)
        {
            return true;
        }

        var probe = new Probe { Metadata = metadata.GetMetadataForType(typeof(string)) };
        AppCode.TryRun(() => factory.CreateBinder(probe));
        return probe.HasArrived;
    }

    public IModelBinder CreateBinder(ModelBinderFactoryContext context)
    {
        (context as Probe)?.HasArrived = true;
        return _factory.CreateBinder(context);
    }

    private sealed class Probe : ModelBinderFactoryContext
    {
        public bool HasArrived { get; set; }
    }

    private sealed class Guard(IEnumerable<IModelBinderProvider> providers) : IModelBinderProvider
    {
        /// <summary>These make nothing from a request themselves. They get the binders of their elements from this provider.</summary>
        private static readonly Type[] CollectionBinders =
        [
            typeof(ArrayModelBinder<>),
            typeof(CollectionModelBinder<>),
            typeof(DictionaryModelBinder<,>),
            typeof(KeyValuePairModelBinder<,>),
        ];

        public IModelBinder? GetBinder(ModelBinderProviderContext context)
        {
            var metadata = context.Metadata;
            if (KeylessMembers.AttributeOf(Declaration.IdentityOf(metadata)) is not null)
            {
                return new KeylessModelBinder();
            }

            var binder = providers
                .Select(provider => provider.GetBinder(context))
                .FirstOrDefault(candidate => candidate is not null);
            if (binder is null || IsSafe(binder, context) || !KeylessValues.MayBeIn(metadata.ModelType))
            {
                return binder;
            }

            return new KeylessCheckBinder(binder, metadata, readsBody: binder is BodyModelBinder);
        }

        /// <summary>Whether the binder is known to leave each cookie and claim inside its model to this library.</summary>
        private static bool IsSafe(IModelBinder binder, ModelBinderProviderContext context) =>
            binder switch
            {
                _ when context.BindingInfo.BindingSource == BindingSource.Services => true,
                PlannedModelBinder ours => !ours.Plan.IsScalar,
                StockBinder => true,
                BinderTypeModelBinder => context.BindingInfo.BinderType?.Assembly == typeof(Guard).Assembly,
                ComplexObjectModelBinder => !GainsKeylessMemberInDerivedType(context.Metadata.ModelType),

                _ => binder.GetType().IsGenericType && CollectionBinders.Contains(binder.GetType().GetGenericTypeDefinition()),
            };

        /// <summary>MVC fills an existing object by its declared type, and so would miss an attribute that the object's own type adds.</summary>
        private static bool GainsKeylessMemberInDerivedType(Type type) =>
            DerivedTypes
                .Of(type)
                .SelectMany(derived => KeylessMembers.Of(derived).Keys)
                .Any(name => !KeylessMembers.Of(type).ContainsKey(name) && type.GetMember(name).Length > 0);
    }
}
