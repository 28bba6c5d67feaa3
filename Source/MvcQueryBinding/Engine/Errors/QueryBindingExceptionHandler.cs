using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;

namespace MvcQueryBinding.Errors;

/// <summary>Gives a <see cref="QueryBindingException"/> the app's usual 400, wherever ASP.NET Core would have caught it.</summary>
internal sealed class QueryBindingExceptionHandler : IExceptionHandler, IDeveloperPageExceptionFilter, IStartupFilter
{
    public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        if (exception is not QueryBindingException error)
        {
            return false;
        }

        await WriteProblemAsync(httpContext, error);
        return true;
    }

    public Task HandleExceptionAsync(ErrorContext errorContext, Func<ErrorContext, Task> next)
    {
        if (errorContext.Exception is QueryBindingException error)
        {
            return WriteProblemAsync(errorContext.HttpContext, error);
        }

        return next(errorContext);
    }

    /// <summary>Puts a middleware before all of the app's, for an exception that nothing else has handled.</summary>
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.Use(CatchAsync));

    private static async Task CatchAsync(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
        }
        catch (QueryBindingException error) when (!http.Response.HasStarted)
        {
            http.Response.Clear();
            await WriteProblemAsync(http, error);
        }
    }

    private static Task WriteProblemAsync(HttpContext http, QueryBindingException error)
    {
        // The exception handler middleware takes the endpoint off the request, and keeps it in its feature.
        var endpoint = http.Features.Get<IExceptionHandlerFeature>()?.Endpoint ?? http.GetEndpoint();
        return ValidationProblems.WriteAsync(http, endpoint?.Metadata.GetMetadata<ActionDescriptor>(), error.Errors);
    }
}
