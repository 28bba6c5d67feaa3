using System.Diagnostics;

namespace MvcQueryBinding.Benchmarks;

/// <summary>
/// The same requests as <see cref="Comparison"/>, with the contenders taking short turns. BenchmarkDotNet runs them
/// minutes apart, and on a shared machine the load that comes and goes in between outweighs their differences.
/// </summary>
public static class Ratios
{
    private const int WarmUpRounds = 15;
    private const int Rounds = 51;

    public static void Print()
    {
        (string Name, Pipeline Pipeline)[] contenders =
        [
            ("stock", Pipeline.Stock()),
            ("jQuery provider", Pipeline.JQuery()),
            ("FastEndpoints", Pipeline.Fast()),
            ("library", Pipeline.Library()),
        ];
        Console.WriteLine(
            "Times stock MVC's speed, as binding alone / whole request. Binding is a request less one that binds nothing."
        );
        Print(Scenario.Common[1..], contenders);
        Print(Scenario.Further, [contenders[0], contenders[^1]]);
    }

    /// <summary>What observing costs. It binds twice and compares, so these figures are below 1.</summary>
    public static void PrintObserving()
    {
        string[] names = ["one int", "flat class", "20 objects", "edit form"];
        var scenarios = Scenario.Common.Concat(Scenario.Further).Where(scenario => names.Contains(scenario.Name));
        Print([.. scenarios], [("stock", Pipeline.Stock()), ("observing", Pipeline.Observing())]);
    }

    private static void Print(Scenario[] scenarios, (string Name, Pipeline Pipeline)[] contenders)
    {
        // times[round][scenario][contender]
        var times = Enumerable
            .Range(0, WarmUpRounds + Rounds)
            .Select(_ =>
                Array.ConvertAll(scenarios, scenario =>
                    Array.ConvertAll(contenders, contender =>
                        (
                            Whole: Microseconds(contender.Pipeline, scenario),
                            Floor: Microseconds(contender.Pipeline, scenario.Floor)
                        )
                    )
                )
            )
            .ToArray()[WarmUpRounds..];
        foreach (var (s, scenario) in scenarios.Index())
        {
            double Median(Func<(double Whole, double Floor)[], double> figure) =>
                times.Select(round => figure(round[s])).Order().ElementAt(Rounds / 2);

            var others = contenders
                .Index()
                .Skip(1)
                .Select(other =>
                    $"{other.Item.Name} {Median(all => (all[0].Whole - all[0].Floor) / (all[other.Index].Whole - all[other.Index].Floor)):F2} / {Median(all => all[0].Whole / all[other.Index].Whole):F2}"
                );

            // CSharpier puts a space before an alignment, which dotnet format refuses.
            // csharpier-ignore
            Console.WriteLine($"{scenario,-16} stock {Median(all => all[0].Whole),6:F1} us   {string.Join("   ", others)}");
            var sizes = contenders.Select(contender => $"{contender.Name} {Kilobytes(contender.Pipeline, scenario):F1} KB");
            Console.WriteLine($"    {string.Join("   ", sizes)}");
        }
    }

    private static double Kilobytes(Pipeline pipeline, Scenario scenario)
    {
        var query = new QueryString($"?{scenario.Query}");
        var before = GC.GetAllocatedBytesForCurrentThread();
        pipeline.Send(scenario, query);
        return (GC.GetAllocatedBytesForCurrentThread() - before) / 1024.0;
    }

    private static double Microseconds(Pipeline pipeline, Scenario scenario)
    {
        var (query, clock, sent) = (new QueryString($"?{scenario.Query}"), Stopwatch.StartNew(), 0);
        for (; clock.ElapsedMilliseconds < 20; sent++)
        {
            pipeline.Send(scenario, query);
        }

        return clock.Elapsed.TotalMicroseconds / sent;
    }
}
