using Microsoft.AspNetCore.Mvc.RazorPages.Infrastructure;
using MvcQueryBinding.Binding;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Observing;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Commands;

/// <summary>Lines up the route, the body and the query as the value providers of a <see cref="FromRequestAttribute"/> model.</summary>
internal sealed class RequestModelBinder : IModelBinder
{
    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var root = RedirectedRoots.For(bindingContext, bindingContext.ModelType);
        if (root.Slot.Plan is { IsScalar: true } or { IsList: true })
        {
            throw new InvalidOperationException(
                $"[FromRequest] binds a model with members, and '{bindingContext.FieldName}' has none."
            );
        }

        var all = (bindingContext as DefaultModelBindingContext)?.OriginalValueProvider ?? bindingContext.ValueProvider;
        if (root.Services.Settings.IsObserving)
        {
            // An observed action has MVC's value providers, but this model has no stock counterpart.
            all = ObservedRequest.Of(bindingContext.ActionContext).WithOurProviders(all);
        }

        bindingContext.ModelName = "";
        var route = new CommandRoute(bindingContext.ActionContext, root);
        var isForm = bindingContext.HttpContext.Request.HasFormContentType;
        BodyReader? body = null;
        if (!isForm && !IsBodyTaken(bindingContext, root))
        {
            if (await new JsonBody(bindingContext, root.Services).ReadAsync() is not { } json)
            {
                return;
            }

            body = new BodyReader(json, route, root.Services, bindingContext.HttpContext);
        }

        IValueProvider[] providers =
        [
            route.Provider,
            .. body?.Provider.AsList ?? (isForm ? ValueProviderList.Of(all, "", BindingSource.Form) : []),
            .. ValueProviderList.Of(all, "", BindingSource.Query),
        ];
        var request = new RootRequest("", bindingContext.FieldName)
        {
            Filter = bindingContext.PropertyFilter,
            Interceptor = new CommandInterceptor(route, body),
        };

        // A member with a source of its own looks for it among the context's providers.
        (bindingContext as DefaultModelBindingContext)?.OriginalValueProvider = all;
        await root.BindModelAsync(bindingContext, providers, request);
    }

    /// <summary>A body can be read only once, and a member or a parameter with [FromBody] has asked for all of it.</summary>
    private static bool IsBodyTaken(ModelBindingContext context, RootBinder root)
    {
        // A page lists the parameters of all its handlers, and only one of those runs.
        var method = root.Slot.Declaration.Parameter?.Member;
        var parameters = Declaration
            .ParametersOf(context.ActionContext.ActionDescriptor)
            .Where(parameter =>
                parameter is not HandlerParameterDescriptor ofHandler || ofHandler.ParameterInfo.Member == method
            );
        return root.Slot.Plan.Children.Any(member => member.Source == BindingSource.Body)
            || parameters.Any(parameter => parameter.BindingInfo?.BindingSource == BindingSource.Body);
    }
}
