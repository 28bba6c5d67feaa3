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
        if (exception is QueryBindingException refusal)
        {
            await AnswerAsync(httpContext, refusal);
        }

        return exception is QueryBindingException;
    }

    public Task HandleExceptionAsync(ErrorContext errorContext, Func<ErrorContext, Task> next) =>
        errorContext.Exception is QueryBindingException refusal
            ? AnswerAsync(errorContext.HttpContext, refusal)
            : next(errorContext);

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.Use(CatchAsync));

    private static async Task CatchAsync(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
        }
        catch (QueryBindingException refusal) when (!http.Response.HasStarted)
        {
            http.Response.Clear();
            await AnswerAsync(http, refusal);
        }
    }

    // The exception handler middleware takes the endpoint off the request.
    private static Task AnswerAsync(HttpContext http, QueryBindingException refusal)
    {
        var endpoint = http.Features.Get<IExceptionHandlerFeature>()?.Endpoint ?? http.GetEndpoint();
        return ValidationProblems.WriteAsync(http, endpoint?.Metadata.GetMetadata<ActionDescriptor>(), refusal.Errors);
    }
}
