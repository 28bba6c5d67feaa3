using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace MvcQueryBinding.Binding;

/// <summary>
/// What one of the app's binders sees of the request while it converts a cookie or a claim. It has the user, the services and the
/// host. It has none of the client's values, because a binder that reads <c>Request.Query</c> would bind those instead.
/// </summary>
internal static class EmptyRequest
{
    public static ActionContext InPlaceOf(ActionContext action, bool keepsCookies)
    {
        var http = action.HttpContext;
        var features = new FeatureCollection(http.Features);
        features.Set<IHttpRequestFeature>(new HttpRequestFeature { Method = http.Request.Method, Scheme = http.Request.Scheme });
        features.Set<IQueryFeature>(new QueryFeature(QueryCollection.Empty));
        features.Set<IFormFeature>(new FormFeature(FormCollection.Empty));
        features.Set<IRouteValuesFeature>(new RouteValuesFeature());
        features.Set<IRequestCookiesFeature>(
            keepsCookies ? new RequestCookiesFeature(http.Request.Cookies) : new RequestCookiesFeature(features)
        );

        var empty = new DefaultHttpContext(features)
        {
            User = http.User,
            Items = http.Items,
            RequestServices = http.RequestServices,
        };
        features.Set<IRequestBodyPipeFeature>(new RequestBodyPipeFeature(empty));
        empty.Request.Host = http.Request.Host;
        return new ActionContext(empty, new RouteData(), action.ActionDescriptor, action.ModelState);
    }
}
