using System.Collections.Concurrent;

namespace MvcQueryBinding.Tests.GeneratedModels;

public class GeneratedModelTests
{
    private const int ModelsInBatch = 25;
    private const int Declarations = 3;
    private const int Requests = 8;
    private const int MaxFindings = 3;

    /// <summary>A short run with a fixed seed. The Fuzz target passes other parameters.</summary>
    [Test]
    public async Task Every_declaration_of_a_model_keeps_the_promises()
    {
        var models = TestContext.Parameters.Get("models", 50);
        var seconds = TestContext.Parameters.Get("seconds", 600);
        var seed = TestContext.Parameters.Get("seed", 1);
        var findings = new ConcurrentQueue<string>();
        var done = 0;
        var end = Environment.TickCount64 + (seconds * 1000L);
        await Parallel.ForAsync(0, models / ModelsInBatch, async (batch, _) =>
        {
            if (findings.Count < MaxFindings && Environment.TickCount64 < end)
            {
                await CheckBatchAsync(unchecked((seed * 100_000) + batch), findings);
                Interlocked.Add(ref done, ModelsInBatch);
            }
        });

        TestContext.Progress.WriteLine($"Checked {done} models, in {Declarations} declarations each, with seed {seed}.");

        string.Join("\n\n", findings.Take(MaxFindings)).ShouldBeEmpty();
    }

    private static async Task CheckBatchAsync(int seed, ConcurrentQueue<string> findings)
    {
        var random = new Random(seed);
        var promises = new Promises();
        var models = Enumerable.Range(0, ModelsInBatch).Select(_ => new ModelGenerator(random).Next()).ToArray();
        var sources = models
            .Select(
                (model, number) =>
                    Enumerable
                        .Range(0, Declarations)
                        .Select(variant =>
                            new DeclarationWriter(variant == 0 ? null : random).Write($"N{number}V{variant}", model)
                        )
                        .ToArray()
            )
            .ToArray();
        var assembly = ModelCompiler.Compile($"Generated{seed}", string.Concat(sources.SelectMany(source => source)));
        foreach (var (number, model) in models.Index())
        {
            Type[] declarations =
            [
                .. Enumerable.Range(0, Declarations).Select(variant => assembly.GetType($"N{number}V{variant}.{model.Name}")),
            ];
            try
            {
                for (var i = 0; i < Requests; i++)
                {
                    await promises.CheckAsync(model, declarations, random);
                }
            }
            catch (Exception exception)
            {
                var named = sources[number]
                    .Where((_, variant) => exception.Message.Contains($"N{number}V{variant} ", StringComparison.Ordinal));
                findings.Enqueue(
                    $"Batch {seed}: {(exception is ShouldAssertException ? exception.Message : exception)}\n{named.LastOrDefault() ?? string.Concat(sources[number])}"
                );
            }
        }
    }
}
