using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using MvcQueryBinding.Tests.GeneratedModels;

namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>Observing must report a generated request exactly when stock MVC and the library give its action something different.</summary>
public partial class ObserveComparisonTests
{
    private const int ActionsInBatch = 50;
    private const int Requests = 12;

    private static readonly AppBinders[] SetUps =
    [
        AppBinders.None,
        AppBinders.TrimStrings,
        AppBinders.None,
        AppBinders.WrapObjects,
    ];

    private readonly Findings _findings = new();
    private readonly ConcurrentDictionary<string, int> _totals = new();

    /// <summary>A short run with a fixed seed. The Fuzz target passes other parameters.</summary>
    [Test]
    public async Task A_request_is_reported_if_and_only_if_it_would_change_and_the_advice_ends_that()
    {
        var batches = TestContext.Parameters.Get("actions", 200) / ActionsInBatch;
        var seed = TestContext.Parameters.Get("seed", 1);

        await Parallel.ForAsync(0, batches, async (batch, _) =>
            await CheckBatchAsync(unchecked((seed * 100_000) + batch), SetUps[batch % SetUps.Length])
        );

        TestContext.Progress.WriteLine(
            $"Observed with seed {seed}: {string.Join(", ", _totals.OrderBy(total => total.Key).Select(total => $"{total.Value} {total.Key}"))}."
        );
        _findings.ShouldBeNone();
        _totals.Keys.ShouldContain("reported");
        _totals.Keys.ShouldContain("advice followed");
    }

    private static ObservedApps Start(string name, IEnumerable<string> code, AppBinders binders) =>
        new(ModelCompiler.Compile(name, $"using MvcQueryBinding; {ControllerWriter.Usings}{string.Concat(code)}"), binders);

    /// <summary>Null if the observation is right.</summary>
    private static string? FindFault(Request request, Observation seen, AppBinders binders)
    {
        if (Observation.Differ(seen.Stock, seen.Observed))
        {
            return "observing changed the action's values";
        }

        if (seen.WouldChange)
        {
            return seen.Kinds.Length > 0 || seen.IsNotCompared ? null : "missed";
        }

        // Each parameter is compared by itself, and so is each member that one of the app's binders leaves to MVC's.
        var action = request.Action;
        var hasSeveralModels =
            binders == AppBinders.WrapObjects || action.Parameters.Count + (action.Updated is null ? 0 : 1) > 1;
        var mayBeHiddenByAnother = hasSeveralModels && !seen.Stock.IsValid && !seen.Ours.IsValid;

        // What one of the app's binders would make of a new row cannot be known. The row is taken to be gained, and counted as not compared.
        var isAdmittedGuess = seen is { Kinds: "gained", IsNotCompared: true };
        return seen.Kinds.Length == 0 || mayBeHiddenByAnother || isAdmittedGuess ? null : $"false {seen.Kinds}";
    }

    /// <summary>The action's code with the attribute that a line advises.</summary>
    private static string FollowAdvice(ActionSpec action, Match line)
    {
        var attribute = line.Groups["attribute"].Value;
        if (line.Groups["advice"].Value.Contains("the action [", StringComparison.Ordinal))
        {
            return action.Code.Replace("[Route(", $"{attribute}[Route(", StringComparison.Ordinal);
        }

        var names = line.Groups["member"].Value.Split('.');
        var candidates = names.Length == 1 ? action.Parameters : action.AllMembers.Where(member => !member.IsParameter);
        var member = candidates.First(candidate => candidate.Name == names[^1]);
        return Regex.Replace(
            action.Code,
            $@"(?<!{Regex.Escape(attribute)}(\[[^\]]*\])*(public )?)(public )?{Regex.Escape(member.Shape.Type)}\?? {member.Name}\b(?!;)",
            declaration => attribute + declaration.Value
        );
    }

    [GeneratedRegex(@"\): (?<difference>(?<member>\S+) would be \w+) for the key '[^']*'\. (?<advice>.*?(?<attribute>\[\w+\]))")]
    private static partial Regex Difference();

    private async Task CheckBatchAsync(int seed, AppBinders binders)
    {
        var random = new Random(seed);
        var actions = Enumerable
            .Range(0, ActionsInBatch)
            .Select(number => new ActionGenerator(random, $"A{number}").Generate())
            .Where(action => !action.HasCycles)
            .ToArray();
        var advised = new Dictionary<ActionSpec, (Request Request, Match Line)>();
        using var apps = Start($"Observed{seed}", actions.Select(action => action.Code), binders);

        foreach (var action in actions.SelectMany(action => Enumerable.Repeat(action, Requests)))
        {
            var request = new RequestGenerator(random, action).Generate();
            var seen = await apps.SendAsync(request);
            Count("requests");
            Count(
                seen.Kinds.Length > 0 ? "reported"
                : seen.IsNotCompared ? "not compared"
                : "unchanged"
            );
            if (FindFault(request, seen, binders) is { } fault)
            {
                await AddFindingAsync(apps, request, fault, binders);
            }

            if (
                seen.Lines.Select(line => Difference().Match(line)).FirstOrDefault(line => line.Success) is { } line
                && (!advised.ContainsKey(action) || random.OneIn(2))
            )
            {
                advised[action] = (request, line);
            }
        }

        using var mended = Start($"Advised{seed}", advised.Select(entry => FollowAdvice(entry.Key, entry.Value.Line)), binders);
        foreach (var (request, line) in advised.Values)
        {
            Count("advice followed");
            if (
                (await mended.SendAsync(request)).Lines.Any(again =>
                    again.Contains(line.Groups["difference"].Value + " ", StringComparison.Ordinal)
                )
            )
            {
                _findings.Add(
                    $"useless {line.Groups["advice"]} ({line.Groups["difference"].Value.Split(' ')[^1]})",
                    $"{line}\n{request}\n{request.Action.Code}"
                );
            }
        }
    }

    /// <summary>Drops each pair that the fault does not need.</summary>
    private async Task AddFindingAsync(ObservedApps apps, Request request, string fault, AppBinders binders)
    {
        for (var position = request.Pairs.Count - 1; position >= 0; position--)
        {
            var smaller = request with { Pairs = [.. request.Pairs.Where((_, other) => other != position)] };
            request = FindFault(smaller, await apps.SendAsync(smaller), binders) == fault ? smaller : request;
        }

        var seen = await apps.SendAsync(request);
        var oddities = string.Join(
            ", ",
            request.Pairs.Select(pair => $"{pair.Oddity} {pair.Slot.Shape.Kind}").Distinct().Order()
        );
        var setUp =
            $" {binders}{(request.Action.Updated is null ? "" : " update")}{(ObservedApps.RejectsInvalidRequests(request.Action.Name) ? " rejecting" : "")}";
        _findings.Add(
            $"{fault}{setUp} [{oddities}]",
            $"{request}\n  {string.Join("\n  ", Answer.Compare(seen.Stock, seen.Ours).Take(4))}\n{request.Action.Code}"
        );
    }

    private void Count(string total) => _totals.AddOrUpdate(total, 1, (_, count) => count + 1);
}
