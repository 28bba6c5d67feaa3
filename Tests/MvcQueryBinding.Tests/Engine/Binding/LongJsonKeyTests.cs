using Microsoft.AspNetCore.Mvc.Filters;

namespace MvcQueryBinding.Tests.Binding;

public class LongJsonKeyTests
{
    [Test]
    public async Task A_long_key_is_not_copied_for_each_key_under_it()
    {
        await using var app = await TestApp.StartAsync<Api>("UnknownKeys=Reject");
        var members = string.Join(',', Enumerable.Range(0, 2000).Select(number => $"\"k{number}\":1"));
        var form = $"rows={{\"{new string('x', 30_000)}\":{{{members}}}}}";
        await app.PostFormAsync("/rows", form);

        var answer = await app.PostFormAsync("/rows", form);

        answer.Body["isValid"]!.GetValue<bool>().ShouldBeFalse();
        answer.Body["allocated"]!.GetValue<long>().ShouldBeInRange(1, 15_000_000);
    }

    public record Row(string? Name, int Count);

    public class Api : ControllerBase
    {
        [Route("rows"), Measured]
        public object Post(Dictionary<string, Row> rows) =>
            new { ModelState.IsValid, Allocated = GC.GetAllocatedBytesForCurrentThread() - (long)HttpContext.Items["before"]! };
    }

    /// <summary>Reads the form first, so that nothing waits after it and one thread does all of the binding.</summary>
    [AttributeUsage(AttributeTargets.Method)]
    private sealed class MeasuredAttribute : Attribute, IAsyncResourceFilter
    {
        public async Task OnResourceExecutionAsync(ResourceExecutingContext context, ResourceExecutionDelegate next)
        {
            await context.HttpContext.Request.ReadFormAsync();
            context.HttpContext.Items["before"] = GC.GetAllocatedBytesForCurrentThread();
            await next();
        }
    }
}
