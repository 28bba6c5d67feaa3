using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Infrastructure;

namespace MvcQueryBinding.Errors;

internal static class ValidationProblems
{
    /// <summary>The 400 that <c>[ApiController]</c> gives, for the places where no MVC filter runs.</summary>
    public static IResult ValidationProblem(this ProblemDetailsFactory problems, HttpContext http, ModelStateDictionary state) =>
        TypedResults.Problem(problems.CreateValidationProblemDetails(http, state));
}
