using System.Diagnostics;

namespace MvcQueryBinding.Benchmarks;

/// <summary>
/// The same requests as <see cref="Comparison"/>, with the contenders taking short turns. BenchmarkDotNet runs them
/// minutes apart, and on a shared machine the load that comes and goes in between outweighs their differences.
/// </summary>
public static class Ratios
{
    private const int WarmUpRounds = 15;
    private const int Rounds = 101;

    public static void Print()
    {
        (string Name, Pipeline Pipeline)[] contenders =
            [("stock", Pipeline.Stock()), ("jQuery provider", Pipeline.JQuery()), ("FastEndpoints", Pipeline.Fast()), ("library", Pipeline.Library())];
        var scenarios = Scenario.Common;

        // times[round][scenario][contender]
        var times = Enumerable.Range(0, WarmUpRounds + Rounds)
            .Select(_ => Array.ConvertAll(scenarios, scenario => Array.ConvertAll(contenders, contender => Microseconds(contender.Pipeline, scenario))))
            .ToArray()[WarmUpRounds..];
        double Median(Func<double[][], double> figure) => times.Select(figure).Order().ElementAt(Rounds / 2);

        Console.WriteLine("Times stock MVC's speed, as binding alone / whole request. Binding is a request less one that binds nothing.");
        for (var s = 1; s < scenarios.Length; s++)
        {
            var others = contenders.Index().Skip(1).Select(other =>
                $"{other.Item.Name} {Median(round => (round[s][0] - round[0][0]) / (round[s][other.Index] - round[0][other.Index])):F2} / {Median(round => round[s][0] / round[s][other.Index]):F2}");
            Console.WriteLine($"{scenarios[s],-12} stock {Median(round => round[s][0]),6:F1} us   {string.Join("   ", others)}");
        }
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
