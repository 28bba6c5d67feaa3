using System.Collections.Concurrent;
using MvcQueryBinding.Tests.GeneratedModels;

namespace MvcQueryBinding.Tests.StockComparison;

public class StockComparisonTests
{
    private const int ActionsInBatch = 50;
    private const int Requests = 12;

    // A binder that walks every path of a graph takes seconds for each request.
    private const int RequestsToGraph = 2;

    /// <summary>A short run with a fixed seed. The Fuzz target passes other parameters.</summary>
    [Test]
    public async Task Generated_actions_bind_as_in_stock_MVC_but_for_the_named_exceptions()
    {
        var parameters = TestContext.Parameters;
        var actions = parameters.Get("actions", 300);
        var seconds = parameters.Get("seconds", 600);
        var seed = parameters.Get("seed", 1);
        var findings = new ConcurrentQueue<Finding>();
        var done = 0;
        var end = Environment.TickCount64 + (seconds * 1000L);

        await Parallel.ForAsync(0, (actions + ActionsInBatch - 1) / ActionsInBatch, async (batch, _) =>
        {
            if (Environment.TickCount64 < end)
            {
                await CompareBatchAsync(unchecked((seed * 100_000) + batch), findings);
                Interlocked.Add(ref done, ActionsInBatch);
            }
        });

        TestContext.Progress.WriteLine($"Compared {done} actions with seed {seed}.");
        Assert.That(findings.IsEmpty, Report(findings));
    }

    [Test]
    public void The_exceptions_are_the_rows_of_the_page_of_differences()
    {
        var page = Repository.Read("docs/differences.md").Split('\n');
        var named = KnownDifferences.All.Select(known => known.Row).Concat(KnownDifferences.NotGenerated);

        var rows = page.Where((line, number) => line.StartsWith("| ", StringComparison.Ordinal) && !IsHeading(page, number))
            .Select(line => line.Split(" | ")[0][2..]);

        named.ShouldBe(rows.Append(KnownDifferences.NowBinds), ignoreOrder: true);
        string.Join(' ', page).ShouldContain(KnownDifferences.NowBinds);
    }

    private static bool IsHeading(string[] page, int number) =>
        page.ElementAtOrDefault(number + 1)?.StartsWith("|-", StringComparison.Ordinal) == true;

    private static async Task CompareBatchAsync(int seed, ConcurrentQueue<Finding> findings)
    {
        var random = new Random(seed);
        var actions = Enumerable
            .Range(0, ActionsInBatch)
            .Select(number => new ActionGenerator(random, $"A{number}").Generate())
            .ToArray();
        var source = ControllerWriter.Usings + string.Concat(actions.Select(action => action.Code));
        using var comparison = new Comparison(ModelCompiler.Compile($"Compared{seed}", source));
        foreach (var action in actions)
        {
            // An action that stock MVC cannot run would hide every difference. Only a graph of entities may be too deep for it.
            var failure = await comparison.StockFailureAsync(new Request(action, [], IsPost: true, IsGerman: false));
            (failure is null || action.HasCycles).ShouldBeTrue($"{failure}\n{action.Code}");
            for (var count = 0; count < (action.HasCycles ? RequestsToGraph : Requests); count++)
            {
                var request = new RequestGenerator(random, action).Generate();
                var finding = await comparison.FindAsync(request);
                if (finding is not null)
                {
                    findings.Enqueue(finding);
                }
            }
        }
    }

    /// <summary>The smallest finding of each kind, the commonest kind first.</summary>
    private static string Report(IEnumerable<Finding> findings) =>
        string.Concat(
            findings
                .GroupBy(finding => finding.Signature)
                .OrderByDescending(kind => kind.Count())
                .Select(kind => $"\n### {kind.Count()} x {kind.Key}\n{kind.MinBy(Size)}")
        );

    private static (int Pairs, int Code) Size(Finding finding) =>
        (finding.Request.Pairs.Count, finding.Request.Action.Code.Length);
}
