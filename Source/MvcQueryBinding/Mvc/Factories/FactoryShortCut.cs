using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Factories;

/// <summary>
/// Spares an action the factories whose work would be for nothing: MVC's parse of the query, and its search for a form
/// or for files in a request that has none. A controller is made after the filters have had their say about the factories and
/// just before binding, so that is when this steps in. The providers that result are the same.
/// </summary>
internal sealed class FactoryShortCut(IControllerFactoryProvider inner, IServiceProvider services) : IControllerFactoryProvider
{
    public Func<ControllerContext, object> CreateControllerFactory(ControllerActionDescriptor descriptor)
    {
        var create = inner.CreateControllerFactory(descriptor);

        if (descriptor.Parameters.Count + descriptor.BoundProperties.Count == 0)
        {
            return WithoutParameters(create);
        }

        // A decorator of this service runs after it, and may read or change the action's factories.
        if (StockActions.Includes(descriptor) || services.GetService<IControllerFactoryProvider>() != this)
        {
            return create;
        }

        return context =>
        {
            var controller = create(context);
            context.ValueProviderFactories = new IValueProviderFactory[] { new Runner(context, context.ValueProviderFactories) };
            return controller;
        };
    }

    public Action<ControllerContext, object>? CreateControllerReleaser(ControllerActionDescriptor descriptor) =>
        inner.CreateControllerReleaser(descriptor);

    public Func<ControllerContext, object, ValueTask>? CreateAsyncControllerReleaser(ControllerActionDescriptor descriptor) =>
        inner.CreateAsyncControllerReleaser(descriptor);

    /// <summary>MVC runs no factory for such an action. A cache must hear of it all the same, as it may share its path with others.</summary>
    private Func<ControllerContext, object> WithoutParameters(Func<ControllerContext, object> create)
    {
        if (services.GetRequiredService<SourceReader>().BeforeBinding is not { } announce)
        {
            return create;
        }

        return context =>
        {
            announce(context.HttpContext);
            return create(context);
        };
    }

    /// <summary>Stands in for the action's list once, and puts it back.</summary>
    private sealed class Runner(ControllerContext action, IList<IValueProviderFactory> factories) : IValueProviderFactory
    {
        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            action.ValueProviderFactories = factories;
            return Run(context, 0);
        }

        private bool MayHaveForm()
        {
            var http = action.HttpContext;
            return http.Request.ContentType is not null || http.Features[typeof(IFormFeature)] is not null;
        }

        private bool WouldAddNothing(IValueProviderFactory factory, ValueProviderFactoryContext context, bool mayHaveForm)
        {
            if (!mayHaveForm)
            {
                return FactoryList.ReadsForm(factory);
            }

            if (context.ValueProviders is not [FormPairValueProvider, ..])
            {
                return false;
            }

            return FactoryList.IsForJQueryForm(factory)
                || (factory is FormFileValueProviderFactory && action.HttpContext.Request.Form.Files.Count == 0);
        }

        private Task Run(ValueProviderFactoryContext context, int first)
        {
            var mayHaveForm = MayHaveForm();
            for (var i = first; i < factories.Count; i++)
            {
                var factory = factories[i];
                if (
                    factory.GetType() == typeof(QueryStringValueProviderFactory)
                    && i + 1 < factories.Count
                    && factories[i + 1] is QueryValueProviderFactory ours
                )
                {
                    ours.Add(context);
                    i++;
                    continue;
                }

                if (WouldAddNothing(factory, context, mayHaveForm))
                {
                    continue;
                }

                var pending = factory.CreateValueProviderAsync(context);
                if (!pending.IsCompletedSuccessfully)
                {
                    return ResumeAsync(context, pending, i + 1);
                }

                // One of the app's factories may have given the request a form.
                if (!mayHaveForm && factory.GetType() != typeof(RouteValueProviderFactory))
                {
                    mayHaveForm = MayHaveForm();
                }
            }

            return Task.CompletedTask;
        }

        private async Task ResumeAsync(ValueProviderFactoryContext context, Task pending, int next)
        {
            await pending;
            await Run(context, next);
        }
    }
}
