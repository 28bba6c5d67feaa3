using BenchmarkDotNet.Attributes;

namespace MvcQueryBinding.Benchmarks;

public abstract class RequestBenchmark
{
    private Pipeline _pipeline;
    private Scenario _scenario;
    private QueryString _query;

    protected void Prepare(Pipeline pipeline, Scenario scenario) =>
        (_pipeline, _scenario, _query) = (pipeline, scenario, new($"?{scenario.Query}"));

    protected void Send() => _pipeline.Send(_scenario, _query);
}

/// <summary>Whole requests. The row "binds nothing" is what each framework costs without binding.</summary>
public class Comparison : RequestBenchmark
{
    public static IEnumerable<Scenario> Scenarios => Scenario.Common;

    [ParamsSource(nameof(Scenarios))]
    public Scenario Request { get; set; }

    [GlobalSetup(Target = nameof(Stock))]
    public void SetUpStock() => Prepare(Pipeline.Stock(), Request);

    [GlobalSetup(Target = nameof(JQuery))]
    public void SetUpJQuery() => Prepare(Pipeline.JQuery(), Request);

    [GlobalSetup(Target = nameof(FastEndpoints))]
    public void SetUpFast() => Prepare(Pipeline.Fast(), Request);

    [GlobalSetup(Target = nameof(Library))]
    public void SetUpLibrary() => Prepare(Pipeline.Library(), Request);

    [Benchmark(Baseline = true)]
    public void Stock() => Send();

    [Benchmark]
    public void JQuery() => Send();

    [Benchmark]
    public void FastEndpoints() => Send();

    [Benchmark]
    public void Library() => Send();
}

public class Further : RequestBenchmark
{
    public static IEnumerable<Scenario> Scenarios => Scenario.Further;

    [ParamsSource(nameof(Scenarios))]
    public Scenario Request { get; set; }

    [GlobalSetup(Target = nameof(Stock))]
    public void SetUpStock() => Prepare(Pipeline.Stock(), Request);

    [GlobalSetup(Target = nameof(Library))]
    public void SetUpLibrary() => Prepare(Pipeline.Library(), Request);

    [Benchmark(Baseline = true)]
    public void Stock() => Send();

    [Benchmark]
    public void Library() => Send();
}

/// <summary>Bracket spellings, which stock MVC only reads with its jQuery value provider.</summary>
public class Brackets : RequestBenchmark
{
    public static IEnumerable<Scenario> Scenarios =>
        [
            Scenario.Ints("100 ints", "ids[]", 100),
            Scenario.Ints("100 ints, %5B%5D", "ids%5B%5D", 100),
            Scenario.Objects(20, "[sku]", "[qty]"),
        ];

    [ParamsSource(nameof(Scenarios))]
    public Scenario Request { get; set; }

    [GlobalSetup(Target = nameof(JQuery))]
    public void SetUpJQuery() => Prepare(Pipeline.JQuery(), Request);

    [GlobalSetup(Target = nameof(Library))]
    public void SetUpLibrary() => Prepare(Pipeline.Library(), Request);

    [Benchmark(Baseline = true)]
    public void JQuery() => Send();

    [Benchmark]
    public void Library() => Send();
}

/// <summary>The library alone: stock MVC reads no commas, and stops at 1,024 objects.</summary>
public class Growth : RequestBenchmark
{
    [Params("ints", "commas", "objects")]
    public string Kind { get; set; }

    [Params(10, 100, 1_000, 10_000)]
    public int Elements { get; set; }

    [GlobalSetup]
    public void SetUp() =>
        Prepare(
            Pipeline.Library(),
            Kind switch
            {
                "ints" => Scenario.Ints(Kind, "ids", Elements),
                "commas" => Scenario.Commas(Elements),
                _ => Scenario.SmallObjects(Elements),
            }
        );

    [Benchmark]
    public void Library() => Send();
}
