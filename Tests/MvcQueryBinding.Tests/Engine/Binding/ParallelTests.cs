using MvcQueryBinding.Tests.Cases;

namespace MvcQueryBinding.Tests.Binding;

public class ParallelTests
{
    /// <summary>The host is cold, so the first requests also race to build the plans.</summary>
    [Test]
    public async Task Parallel_requests_each_get_their_own_model()
    {
        await using var app = await TestApp.StartAsync<ShapesController>();
        string[] shapes = ["mutable", "init", "record", "constructor", "struct"];

        await Parallel.ForAsync(0, 1000, new ParallelOptions { MaxDegreeOfParallelism = 32 }, async (number, _) =>
        {
            var answer = await app.GetAsync(
                $"/{shapes[number % 5]}?store={number}&ids[]={number}&lines[{number}][qty]={number * 2}&meta[k{number}]=v"
            );
            if (number * 2 > 1000)
            {
                answer.ShouldRefuse("lines[0].qty", "between");
                return;
            }

            answer.ShouldBeJson(
                $$"""{"store":{{number}},"ids":[{{number}}],"lines":[{"qty":{{number * 2}}}],"meta":{"k{{number}}":"v"},"size":20,"limit":10,"active":false,"isAdmin":false}"""
            );
        });
    }
}
