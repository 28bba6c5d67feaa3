using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Routing;

/// <summary>The model binder that <see cref="FromRouteVariablesAttribute"/> names. It binds the route's values as if they were a query.</summary>
internal sealed class RouteVariablesBinder : IModelBinder
{
    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var source = ReadVariables(bindingContext);

        // Routing ignores the case of names, so the dictionary should too.
        if (bindingContext.ModelType.IsAssignableFrom(typeof(Dictionary<string, string>)))
        {
            bindingContext.Model = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        }

        bindingContext.ModelName = "";
        bindingContext.BinderModelName = "";
        bindingContext.IsTopLevelObject = true;
        var root = RedirectedRoots.For(bindingContext, bindingContext.ModelType);
        return root.BindModelAsync(bindingContext, new PairValueProvider(null, source).AsList);
    }

    private static PairSource ReadVariables(ModelBindingContext bindingContext)
    {
        var source = new PairSource(Origin.Route, CultureInfo.InvariantCulture);
        var pattern = (bindingContext.HttpContext.GetEndpoint() as RouteEndpoint)?.RoutePattern;
        var values = bindingContext.ActionContext.RouteData.Values;
        var names = pattern?.Parameters.Select(parameter => parameter.Name) ?? values.Keys;
        foreach (var name in names)
        {
            if (name.ToUpperInvariant() is "CONTROLLER" or "ACTION")
            {
                continue;
            }

            var text = Convert.ToString(values[name], CultureInfo.InvariantCulture);
            if (!string.IsNullOrEmpty(text))
            {
                source.Add(new Pair(source, name, text));
            }
        }

        return source;
    }
}
