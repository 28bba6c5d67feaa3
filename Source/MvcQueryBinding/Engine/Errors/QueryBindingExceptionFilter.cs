using Microsoft.AspNetCore.Mvc.Filters;

namespace MvcQueryBinding.Errors;

/// <summary>Answers for the actions that are known to throw, before a catch-all of the app's can make a 500 of it.</summary>
internal sealed class QueryBindingExceptionFilter : IExceptionFilter
{
    public void OnException(ExceptionContext context)
    {
        if (context.Exception is QueryBindingException refusal)
        {
            context.Result = context.ValidationProblem(refusal.Errors);
        }
    }
}
