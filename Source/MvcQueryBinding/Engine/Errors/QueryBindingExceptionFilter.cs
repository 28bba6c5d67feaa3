using Microsoft.AspNetCore.Mvc.Filters;

namespace MvcQueryBinding.Errors;

/// <summary>
/// Turns a <see cref="QueryBindingException"/> into the app's usual 400, before a catch-all of the app's can make a 500 of it.
/// It is added to the actions that are known to throw one.
/// </summary>
internal sealed class QueryBindingExceptionFilter : IExceptionFilter
{
    public void OnException(ExceptionContext context)
    {
        if (context.Exception is QueryBindingException error)
        {
            context.Result = context.ValidationProblem(error.Errors);
        }
    }
}
