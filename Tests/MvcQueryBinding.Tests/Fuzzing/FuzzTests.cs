using System.Collections.Concurrent;
using System.Text.Json;

namespace MvcQueryBinding.Tests.Fuzzing;

public class FuzzTests
{
    private const int MaxFindings = 10;

    /// <summary>A short run with a fixed seed. The Fuzz target passes other parameters.</summary>
    [Test]
    public async Task Mutated_queries_keep_the_invariants()
    {
        var inputs = TestContext.Parameters.Get("inputs", 3000);
        var seconds = TestContext.Parameters.Get("seconds", 600);
        var seed = TestContext.Parameters.Get("seed", 1);
        var findings = new ConcurrentQueue<string>();
        var done = 0;
        var end = Environment.TickCount64 + (seconds * 1000L);
        var workers = TestContext.Parameters.Exists("inputs") ? Environment.ProcessorCount : 1;

        await Task.WhenAll(
            Enumerable
                .Range(0, workers)
                .Select(worker =>
                    Task.Run(async () =>
                    {
                        var mutator = new Mutator(unchecked((seed * 1000) + worker));
                        for (
                            ;
                            done < inputs && findings.Count < MaxFindings && Environment.TickCount64 < end;
                            Interlocked.Increment(ref done)
                        )
                        {
                            var text = mutator.Next();
                            try
                            {
                                await Invariants.CheckAsync(text);
                            }
                            catch (Exception exception)
                            {
                                findings.Enqueue($"{JsonSerializer.Serialize(text, Json.Readable)}\n{exception}");
                            }
                        }
                    })
                )
        );

        TestContext.Progress.WriteLine($"Fuzzed {done} inputs with seed {seed}.");

        string.Join("\n\n", findings).ShouldBeEmpty();
    }
}
