using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Observing;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Sources;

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
        if (await ReadBodyAsync(bindingContext, root, all) is not { } body)
        {
            return;
        }

        var variables = VariablesOf(bindingContext.ActionContext).Select(name => (Name: name, Key: KeyOf(name, root))).ToArray();
        IValueProvider[] providers =
        [
            ReadRoute(bindingContext.ActionContext, variables),
            .. body,
            .. ValueProviderList.Of(all, "", BindingSource.Query),
        ];
        var request = new RootRequest("", bindingContext.FieldName)
        {
            Filter = bindingContext.PropertyFilter,
            RouteVariables = Array.ConvertAll(variables, variable => variable.Key),
        };

        // A member with a source of its own looks for it among the context's providers.
        (bindingContext as DefaultModelBindingContext)?.OriginalValueProvider = all;
        await root.BindModelAsync(bindingContext, providers, request);
    }

    /// <summary>The providers for the form or the JSON. Null if the body was refused.</summary>
    private static async Task<IValueProvider[]?> ReadBodyAsync(ModelBindingContext context, RootBinder root, IValueProvider all)
    {
        if (context.HttpContext.Request.HasFormContentType)
        {
            return ValueProviderList.Of(all, "", BindingSource.Form);
        }

        // A body can be read only once, and a member or a parameter with [FromBody] has asked for all of it.
        var parameters = Declaration.ParametersOf(context.ActionContext.ActionDescriptor);
        var sources = root
            .Slot.Plan.Children.Select(member => member.Source)
            .Concat(parameters.Select(parameter => parameter.BindingInfo?.BindingSource));
        if (sources.Contains(BindingSource.Body))
        {
            return [];
        }

        return (await new JsonBody(context, root.Services).ReadAsync(root.Slot.Plan))?.AsList;
    }

    /// <summary>The template's variables, without those that only choose the action.</summary>
    private static string[] VariablesOf(ActionContext action)
    {
        var pattern = (action.HttpContext.GetEndpoint() as RouteEndpoint)?.RoutePattern;
        var names = pattern?.Parameters.Select(parameter => parameter.Name) ?? action.RouteData.Values.Keys;
        var choosing = action.ActionDescriptor.RouteValues.Where(entry => entry.Value is not null).Select(entry => entry.Key);
        return [.. names.Except(choosing, StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>A variable may have a member's JSON name, under which the body would otherwise set that member.</summary>
    private static string KeyOf(string variable, RootBinder root) =>
        JsonBodyNames.FindMember(root.Slot.Plan, variable, root.Services.Settings) is { Source: null } member
            ? member.Name!.Declared
            : variable;

    private static PairValueProvider ReadRoute(ActionContext action, (string Name, string Key)[] variables)
    {
        var source = new PairSource(Origin.Route, CultureInfo.InvariantCulture);
        foreach (var (name, key) in variables)
        {
            if (Convert.ToString(action.RouteData.Values[name], CultureInfo.InvariantCulture) is { Length: > 0 } text)
            {
                source.Add(new Pair(source, key, text));
            }
        }

        return new PairValueProvider(BindingSource.Path, source);
    }
}
