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
) : ManualRequest(binder, http: null, fields), IAsyncDisposable
{
    private AsyncServiceScope? _scope;

    public ValueTask DisposeAsync()
    {
        if (_scope is not { } scope)
        {
            return ValueTask.CompletedTask;
        }

        Http.Features.Get<TrackedSources>()?.Log();
        return scope.DisposeAsync();
    }

    protected override HttpContext NewHttpContext()
    {
        _scope = services.CreateAsyncScope();
        var http = new DefaultHttpContext { RequestServices = _scope.Value.ServiceProvider };
        var needsQuestionMark = raw.Length > 0 && raw[0] != '?';
        http.Features.GetRequiredFeature<IHttpRequestFeature>().QueryString = needsQuestionMark ? $"?{raw}" : raw;
        http.Features.Set<IQueryFeature>(parsed is null ? null : new QueryFeature(parsed));
        return http;
    }
}
