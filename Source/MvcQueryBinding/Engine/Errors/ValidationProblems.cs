using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace MvcQueryBinding.Errors;

/// <summary>Makes our own 400s as the app makes its others.</summary>
internal static class ValidationProblems
{
    /// <summary>The 400 of a controller.</summary>
    public static IActionResult ValidationProblem(this ActionContext action, IEnumerable<QueryError> errors)
    {
        action.ModelState.AddAll(errors);
        return action
            .HttpContext.RequestServices.GetRequiredService<IOptions<ApiBehaviorOptions>>()
            .Value.InvalidModelStateResponseFactory(action);
    }

    /// <summary>The 400 of any other endpoint. The problem details service and MVC's factory each customise it, so only one may.</summary>
    public static IResult ValidationProblem(this ProblemDetailsFactory factory, HttpContext http, ModelStateDictionary state) =>
        // On .NET 8 a ValidationProblem result passes the service by, and a Problem result does not.
        TypedResults.Problem(
            http.RequestServices.GetService<IProblemDetailsService>() is null
                ? factory.CreateValidationProblemDetails(http, state)
                : new HttpValidationProblemDetails(new ValidationProblemDetails(state).Errors)
                {
                    Status = StatusCodes.Status400BadRequest,
                }
        );

    /// <summary>Answers where no filter runs.</summary>
    /// <param name="http">The request.</param>
    /// <param name="action">The action that it was meant for, if any.</param>
    /// <param name="errors">What is wrong with it.</param>
    public static Task WriteAsync(HttpContext http, ActionDescriptor? action, IEnumerable<QueryError> errors)
    {
        var context = new ActionContext(http, http.GetRouteData(), action ?? new());
        if (action is not null)
        {
            return context.ValidationProblem(errors).ExecuteResultAsync(context);
        }

        context.ModelState.AddAll(errors);
        return http
            .RequestServices.GetRequiredService<ProblemDetailsFactory>()
            .ValidationProblem(http, context.ModelState)
            .ExecuteAsync(http);
    }

    private static void AddAll(this ModelStateDictionary state, IEnumerable<QueryError> errors)
    {
        foreach (var error in errors)
        {
            state.TryAddModelError(error.Key, error.Message);
        }
    }
}
