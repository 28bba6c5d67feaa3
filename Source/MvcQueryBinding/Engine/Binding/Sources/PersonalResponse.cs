using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Net.Http.Headers;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>A request has this feature once it has read a cookie or a claim. It keeps the response out of the caches that users share.</summary>
internal sealed class PersonalResponse
{
    private readonly List<Slot> _members = [];

    /// <summary>The members and parameters for which the request had a cookie or a claim, once for each time that they were bound.</summary>
    public static IReadOnlyList<Slot> MembersBound(HttpContext http) => http.Features.Get<PersonalResponse>()?._members ?? [];

    public static PersonalResponse Mark(HttpContext http)
    {
        ReadLog.Current?.MarkPersonal();

        // If storing is off when the body starts, the output cache keeps no copy that a policy could have stored after all.
        http.Features.Get<IOutputCacheFeature>()?.Context.AllowCacheStorage = false;

        if (http.Features.Get<PersonalResponse>() is not { } personal)
        {
            personal = new PersonalResponse();
            http.Features.Set(personal);
            MakePrivateOnStart(http);
        }

        return personal;
    }

    public void NoteBound(Slot member) => _members.Add(member);

    /// <summary>Has the Cache-Control header made private, if the response is personal by the time that it starts.</summary>
    public static void MakePrivateOnStart(HttpContext http)
    {
        if (!http.Response.HasStarted)
        {
            http.Response.OnStarting(static state => MakePrivate((HttpContext)state), http);
        }
    }

    /// <summary>A proxy only has the headers to go by. The user's own browser may still keep the response.</summary>
    private static Task MakePrivate(HttpContext http)
    {
        var headers = http.Response.Headers;
        var mayBeStored = headers.CacheControl.Count + headers.Expires.Count + headers.LastModified.Count > 0;
        if (!mayBeStored || http.Features.Get<PersonalResponse>() is null)
        {
            return Task.CompletedTask;
        }

        var cacheControl = CacheControlHeaderValue.TryParse(headers.CacheControl.ToString(), out var parsed) ? parsed! : new();
        if (!cacheControl.NoStore)
        {
            cacheControl.Public = false;
            cacheControl.Private = true;
            cacheControl.PrivateHeaders.Clear();
            cacheControl.SharedMaxAge = null;
            headers.CacheControl = cacheControl.ToString();
        }

        return Task.CompletedTask;
    }
}
