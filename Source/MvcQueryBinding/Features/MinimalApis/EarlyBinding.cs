using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Manual;

namespace MvcQueryBinding.MinimalApis;

/// <summary>
/// Serves an endpoint that has a parameter such as <c>[FromQuery] Query&lt;T&gt;</c>. With that attribute the framework does not call
/// <c>BindAsync</c>. It looks the parameter's name up in the source, and passes the text to <c>TryParse</c>. So the models are bound
/// before the framework runs, the source is given a placeholder under that name, and <c>TryParse</c> returns the model.
/// </summary>
internal sealed class EarlyBinding(HttpContext http)
{
    private const string Placeholder = "-";

    // TryParse is given nothing that leads to the request.
    private static readonly AsyncLocal<EarlyBinding?> Running = new();

    private readonly List<(EndpointParameter Parameter, object? Model)> _models = [];
    private readonly Stack<Action> _restores = [];

    public static EarlyBinding? Current => Running.Value;

    public void Add(EndpointParameter parameter, object? model) => _models.Add((parameter, model));

    /// <summary>Runs the framework's delegate for the endpoint.</summary>
    public async Task RunAsync(RequestDelegate framework)
    {
        Running.Value = this;
        foreach (var (parameter, _) in _models)
        {
            if (parameter.Attribute is var (source, name))
            {
                AddPlaceholder(source, name ?? parameter.Parameter.Name!);
            }
        }

        try
        {
            await framework(http);
        }
        finally
        {
            RemovePlaceholders();
        }
    }

    /// <summary>The framework asks for the parameters in their order, so the first that fits is the one that it means.</summary>
    public bool TryTake(Type model, bool hasAttribute, out object? value)
    {
        var position = _models.FindIndex(bound =>
            bound.Parameter.ModelType == model && bound.Parameter.Attribute.HasValue == hasAttribute
        );
        if (position < 0)
        {
            value = null;
            return false;
        }

        value = _models[position].Model;
        _models.RemoveAt(position);
        return true;
    }

    /// <summary>Gives filters and the handler the request as it was sent.</summary>
    public void RemovePlaceholders()
    {
        while (_restores.TryPop(out var restore))
        {
            restore();
        }
    }

    private static IFormCollection FormOf(HttpRequest request) =>
        request.HasFormContentType ? request.Form : FormCollection.Empty;

    /// <summary>The handler may be given this copy as an <see cref="IFormCollection"/>, so the placeholder is taken out of it again too.</summary>
    private Dictionary<string, StringValues> WithPlaceholder(IEnumerable<KeyValuePair<string, StringValues>> values, string name)
    {
        var copy = new Dictionary<string, StringValues>(values, StringComparer.OrdinalIgnoreCase) { [name] = Placeholder };
        _restores.Push(() => copy.Remove(name));
        return copy;
    }

    private void AddPlaceholder(BindingSource source, string name)
    {
        var request = http.Request;
        if (source == BindingSource.Path && request.RouteValues[name] is null or "")
        {
            var sent = request.RouteValues;
            request.RouteValues = new RouteValueDictionary(sent) { [name] = Placeholder };
            _restores.Push(() => request.RouteValues = sent);
        }
        else if (source == BindingSource.Query && StringValues.IsNullOrEmpty(request.Query[name]))
        {
            Replace<IQueryFeature>(new QueryFeature(new QueryCollection(WithPlaceholder(request.Query, name))));
        }
        else if (source == BindingSource.Form && StringValues.IsNullOrEmpty(FormOf(request)[name]))
        {
            var form = FormOf(request);
            Replace<IFormFeature>(
                new FormFeature(request) { Form = new FormCollection(WithPlaceholder(form, name), form.Files) }
            );
        }
    }

    private void Replace<TFeature>(TFeature feature)
    {
        var sent = http.Features.Get<TFeature>();
        http.Features.Set(feature);
        _restores.Push(() => http.Features.Set(sent));
    }
}
