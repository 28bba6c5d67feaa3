using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.Factories;

/// <summary>
/// Perf: spares an action the value provider factories whose work would be thrown away: MVC's parse of the query, and its
/// search for a form or for files in a request that has none. The value providers that result are the same.
/// MVC creates a controller after the filters have changed the list of factories and just before binding, which is why
/// this decorates the controller factory.
/// </summary>
internal sealed class FactoryShortCut(IControllerFactoryProvider inner, IServiceProvider services) : IControllerFactoryProvider
{
    public Func<ControllerContext, object> CreateControllerFactory(ControllerActionDescriptor descriptor)
    {
        var create = inner.CreateControllerFactory(descriptor);

        if (descriptor.Parameters.Count + descriptor.BoundProperties.Count == 0)
        {
            return create;
        }

        // A decorator of this service runs after it, and may read or change the action's factories.
        if (
            services.GetRequiredService<ActionScopes>().IsStock(descriptor)
            || services.GetService<IControllerFactoryProvider>() != this
        )
        {
            return create;
        }

        return context =>
        {
            var controller = create(context);
            context.ValueProviderFactories = new IValueProviderFactory[]
            {
                new FactoryRunner(context, context.ValueProviderFactories),
            };
            return controller;
        };
    }

    public Action<ControllerContext, object>? CreateControllerReleaser(ControllerActionDescriptor descriptor) =>
        inner.CreateControllerReleaser(descriptor);

    public Func<ControllerContext, object, ValueTask>? CreateAsyncControllerReleaser(ControllerActionDescriptor descriptor) =>
        inner.CreateAsyncControllerReleaser(descriptor);

    /// <summary>The only factory that MVC sees for the action. It restores the action's list, and runs the factories that matter.</summary>
    private sealed class FactoryRunner(ControllerContext action, IList<IValueProviderFactory> factories) : IValueProviderFactory
    {
        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            action.ValueProviderFactories = factories;
            return RunAsync(context, startIndex: 0);
        }

        private bool MayHaveForm()
        {
            var http = action.HttpContext;
            return http.Request.ContentType is not null || http.Features[typeof(IFormFeature)] is not null;
        }

        private static bool WouldAddNothing(IValueProviderFactory factory, ValueProviderFactoryContext context, bool mayHaveForm)
        {
            if (!mayHaveForm)
            {
                return FactoryList.ReadsForm(factory);
            }

            if (context.ValueProviders is not [FormPairValueProvider form, ..])
            {
                return false;
            }

            return FactoryList.IsForJQueryForm(factory)
                || (factory is FormFileValueProviderFactory && form.Form.Files.Count == 0);
        }

        /// <summary>Our query factory, if the one at <paramref name="index"/> is MVC's and ours comes right after it.</summary>
        private QueryValueProviderFactory? FindQueryReplacement(int index)
        {
            if (factories[index].GetType() != typeof(QueryStringValueProviderFactory) || index + 1 >= factories.Count)
            {
                return null;
            }

            return factories[index + 1] as QueryValueProviderFactory;
        }

        private Task RunAsync(ValueProviderFactoryContext context, int startIndex)
        {
            var mayHaveForm = MayHaveForm();
            for (var i = startIndex; i < factories.Count; i++)
            {
                var factory = factories[i];
                if (FindQueryReplacement(i) is { } ours)
                {
                    // This does the work of both factories, so the next one is skipped.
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

        private async Task ResumeAsync(ValueProviderFactoryContext context, Task pending, int nextIndex)
        {
            await pending;
            await RunAsync(context, nextIndex);
        }
    }
}
