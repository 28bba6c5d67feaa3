using Microsoft.AspNetCore.Mvc.Filters;
using MvcQueryBinding.Errors;

namespace MvcQueryBinding.Pagination;

/// <summary>A sort may only be refused once the action applies it. The client still gets the usual 400.</summary>
internal sealed class RefusedSortFilter : IExceptionFilter
{
    public void OnException(ExceptionContext context)
    {
        if (context.Exception is QueryBindingException refusal)
        {
            context.Result = context.ValidationProblem(refusal.Errors);
        }
    }
}
