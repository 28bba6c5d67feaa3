using Microsoft.AspNetCore.Http;

namespace MvcQueryBinding.Binding;

/// <summary>Keeps an answer that depends on a cookie or a claim out of the caches that users share.</summary>
internal sealed class PersonalResponse(HttpResponse response)
{
    public static void Mark(HttpContext http)
    {
        ReadLog.Current?.MarkPersonal();
        if (http.Features.Get<PersonalResponse>() is not null || http.Response.HasStarted)
        {
            return;
        }

        var personal = new PersonalResponse(http.Response);
        http.Features.Set(personal);
        http.Response.OnStarting(personal.MakePrivate);
    }

    /// <summary>A proxy only has the header to go by. The user's own browser may still keep the answer.</summary>
    private Task MakePrivate()
    {
        var headers = response.GetTypedHeaders();
        if (headers.CacheControl is { Private: false, NoStore: false } cacheControl)
        {
            cacheControl.Public = false;
            cacheControl.Private = true;
            cacheControl.SharedMaxAge = null;
            headers.CacheControl = cacheControl;
        }

        return Task.CompletedTask;
    }
}
