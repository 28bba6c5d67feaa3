using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace MvcQueryBinding.Tests.Factories;

public class FactoryShortCutTests
{
    [Test]
    public async Task A_form_that_an_earlier_factory_sets_is_bound([Values] bool waits)
    {
        await using var apps = await BesideStock.StartAsync<Api>(mvc =>
            mvc.AddMvcOptions(options => options.ValueProviderFactories.Insert(0, new SetsForm(waits)))
        );

        var (stock, library) = await apps.GetAsync("/name");

        stock.Text.ShouldBe("set");
        library.ShouldBe(stock);
    }

    [Test]
    public async Task A_decorator_of_the_controller_factory_can_add_a_factory()
    {
        await using var apps = await BesideStock.StartAsync<Api>(mvc => Decorate(mvc.Services));

        var (stock, library) = await apps.GetAsync("/name");

        stock.Text.ShouldBe("set");
        library.ShouldBe(stock);
    }

    private static void Decorate(IServiceCollection services)
    {
        var inner = services.Last(service => service.ServiceType == typeof(IControllerFactoryProvider));
        services.Replace(
            ServiceDescriptor.Singleton<IControllerFactoryProvider>(provider =>
            {
                var made = inner.ImplementationFactory?.Invoke(provider)
                    ?? ActivatorUtilities.CreateInstance(provider, inner.ImplementationType!);
                return new AddsFactory((IControllerFactoryProvider)made);
            })
        );
    }

    public class Api : ControllerBase
    {
        [Route("name")]
        public string? Get(string? name) => name;
    }

    private sealed class SetsForm(bool waits) : IValueProviderFactory
    {
        public async Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            if (waits)
            {
                await Task.Yield();
            }

            context.ActionContext.HttpContext.Request.Form = new FormCollection(new() { ["name"] = "set" });
        }
    }

    private sealed class AddsFactory(IControllerFactoryProvider inner) : IControllerFactoryProvider
    {
        public Func<ControllerContext, object> CreateControllerFactory(ControllerActionDescriptor descriptor)
        {
            var create = inner.CreateControllerFactory(descriptor);
            return context =>
            {
                var controller = create(context);
                context.ValueProviderFactories.Insert(0, new SetsForm(waits: false));
                return controller;
            };
        }

        public Action<ControllerContext, object>? CreateControllerReleaser(ControllerActionDescriptor descriptor) =>
            inner.CreateControllerReleaser(descriptor);
    }
}
