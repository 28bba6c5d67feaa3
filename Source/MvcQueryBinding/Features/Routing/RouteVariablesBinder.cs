using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Routing;

internal sealed class RouteVariablesBinder : IModelBinder
{
    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var source = new PairSource(Origin.Route, CultureInfo.InvariantCulture);
        var pattern = (bindingContext.HttpContext.GetEndpoint() as RouteEndpoint)?.RoutePattern;
        var values = bindingContext.ActionContext.RouteData.Values;
        foreach (var name in pattern?.Parameters.Select(parameter => parameter.Name) ?? values.Keys)
        {
            if (
                name.ToUpperInvariant() is not ("CONTROLLER" or "ACTION")
                && Convert.ToString(values[name], CultureInfo.InvariantCulture) is [_, ..] text
            )
            {
                source.Add(new Pair(source, name, text));
            }
        }

        // Routing ignores the case of names, so the dictionary should too.
        if (bindingContext.ModelType.IsAssignableFrom(typeof(Dictionary<string, string>)))
        {
            bindingContext.Model = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        }

        bindingContext.ModelName = "";
        bindingContext.BinderModelName = "";
        bindingContext.IsTopLevelObject = true;
        return RedirectedRoots
            .For(bindingContext, bindingContext.ModelType)
            .BindModelAsync(bindingContext, new PairValueProvider(null, source).Alone);
    }
}
