using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Manual;

/// <summary>A query that belongs to no request. Validators and the app's binders may still ask for one, or for scoped services.</summary>
internal sealed class DetachedRequest(
    ManualBinder binder,
    IServiceProvider services,
    string raw,
    IQueryCollection? parsed,
    FieldRules? fields
) : ManualRequest(binder, null, fields), IAsyncDisposable
{
    private AsyncServiceScope? _scope;

    public ValueTask DisposeAsync()
    {
        if (_scope is not null)
        {
            Http.Features.Get<TrackedSources>()?.Log();
        }

        return _scope?.DisposeAsync() ?? default;
    }

    protected override HttpContext NewHttpContext()
    {
        _scope = services.CreateAsyncScope();
        var http = new DefaultHttpContext { RequestServices = _scope.Value.ServiceProvider };
        http.Features.GetRequiredFeature<IHttpRequestFeature>().QueryString = raw is "" or ['?', ..] ? raw : $"?{raw}";
        http.Features.Set<IQueryFeature>(parsed is null ? null : new QueryFeature(parsed));
        return http;
    }
}
