using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace MvcQueryBinding.Errors;

/// <summary>Makes the 400s of routing, minimal APIs and <see cref="QueryBindingException"/> as the app makes its others.</summary>
internal static class ValidationProblems
{
    /// <summary>The 400 of a controller.</summary>
    public static IActionResult ValidationProblem(this ActionContext action, IEnumerable<QueryError> errors)
    {
        action.ModelState.AddAll(errors);
        var options = action.HttpContext.RequestServices.GetRequiredService<IOptions<ApiBehaviorOptions>>().Value;
        return options.InvalidModelStateResponseFactory(action);
    }

    /// <summary>The 400 of any other endpoint.</summary>
    public static IResult ValidationProblem(this ProblemDetailsFactory factory, HttpContext http, ModelStateDictionary state)
    {
        // The problem details service and MVC's factory each apply the app's customisation, so only one of them may be used.
        if (http.RequestServices.GetService<IProblemDetailsService>() is null)
        {
            return TypedResults.Problem(factory.CreateValidationProblemDetails(http, state));
        }

        // On .NET 8 a ValidationProblem result does not go through the service, but a Problem result does.
        var errors = new ValidationProblemDetails(state).Errors;
        return TypedResults.Problem(new HttpValidationProblemDetails(errors) { Status = StatusCodes.Status400BadRequest });
    }

    /// <summary>Writes the 400 straight to the response, for places where no filter runs.</summary>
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
        var factory = http.RequestServices.GetRequiredService<ProblemDetailsFactory>();
        return factory.ValidationProblem(http, context.ModelState).ExecuteAsync(http);
    }

    private static void AddAll(this ModelStateDictionary state, IEnumerable<QueryError> errors)
    {
        foreach (var error in errors)
        {
            state.TryAddModelError(error.Key, error.Message);
        }
    }
}
