using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace MvcQueryBinding.Pagination;

/// <summary>A sort may only be refused once the action applies it. The client still gets the usual 400.</summary>
internal sealed class RefusedSortFilter : IExceptionFilter
{
    public void OnException(ExceptionContext context)
    {
        if (context.Exception is QueryBindingException refusal)
        {
            foreach (var error in refusal.Errors)
            {
                context.ModelState.TryAddModelError(error.Key, error.Message);
            }

            context.Result = context
                .HttpContext.RequestServices.GetRequiredService<IOptions<ApiBehaviorOptions>>()
                .Value.InvalidModelStateResponseFactory(context);
        }
    }
}
