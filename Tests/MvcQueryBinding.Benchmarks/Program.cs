using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using MvcQueryBinding.Benchmarks;
using Perfolizer.Horology;

if (args is ["ratios"])
{
    Ratios.Print();
    return 0;
}

if (args is ["observe"])
{
    Ratios.PrintObserving();
    return 0;
}

if (args is ["start"])
{
    StartUp.Print();
    return 0;
}

if (args is ["start", var contender, var app, var pause])
{
    await StartUp.RunAsync(contender, app, int.Parse(pause, null));
    return 0;
}

// Short iterations and many warm-ups: the tiered JIT needs a few seconds to settle on this much code.
var job = Job.Default.WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(50).WithIterationCount(30);
var summaries = BenchmarkSwitcher
    .FromAssembly(typeof(Program).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default));
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
