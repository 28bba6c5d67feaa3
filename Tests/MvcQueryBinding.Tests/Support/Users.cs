using System.Security.Claims;

namespace MvcQueryBinding.Tests.Support;

public static class Users
{
    /// <summary>Signs in a user with the claims in a header such as <c>Claims: sub=kit&amp;role=a</c>.</summary>
    public static IApplicationBuilder UseClaimsHeader(this IApplicationBuilder app) =>
        app.Use(
            (http, next) =>
            {
                var pairs = http.Request.Headers["Claims"].ToString().Split('&', StringSplitOptions.RemoveEmptyEntries);
                var claims = pairs.Select(pair => pair.Split('=', 2)).Select(pair => new Claim(pair[0], pair[1]));
                http.User = new ClaimsPrincipal(new ClaimsIdentity(claims));
                return next(http);
            }
        );
}
