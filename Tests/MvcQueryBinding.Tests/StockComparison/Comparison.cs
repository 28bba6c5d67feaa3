using System.Reflection;

namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>A request that cannot be made smaller, and its differences that no exception excuses.</summary>
internal sealed record Finding(Request Request, List<Difference> Differences)
{
    /// <summary>The same for findings that probably have one cause.</summary>
    public string Signature
    {
        get
        {
            var pairs = Request
                .Pairs.Where(pair => pair.Oddity != Oddity.None || pair.Source is not (Source.Form or Source.Query))
                .Select(pair => $"{pair.Oddity} {pair.Slot.Shape.Kind} in {pair.Source}")
                .Distinct()
                .Order();
            var first = Differences[0];
            var part = first.Place.StartsWith("/static", StringComparison.Ordinal) ? "Static" : first.Part.ToString();
            var sides = $"{(first.Stock is null ? "" : " stock")}{(first.Ours is null ? "" : " ours")}";
            var kinds = new Evidence(Request, first)
                .Members.Select(member => member.Shape.Kind)
                .Where(kind => kind != Kind.Value);
            return $"[{string.Join(", ", pairs)}] {part}{sides} {string.Join('/', kinds.Distinct())}";
        }
    }

    public override string ToString() => $"{Request}\n  {string.Join("\n  ", Differences.Take(6))}\n{Request.Action.Code}";
}

/// <summary>Sends each request to stock MVC and to the library.</summary>
internal sealed class Comparison(Assembly controllers) : IDisposable
{
    private readonly ComparedApp stock = new(controllers, hasLibrary: false);
    private readonly ComparedApp ours = new(controllers, hasLibrary: true);

    public void Dispose()
    {
        stock.Dispose();
        ours.Dispose();
    }

    public async Task<string?> StockFailureAsync(Request request) => (await stock.SendAsync(request)).Failure;

    public async Task<Finding?> FindAsync(Request request)
    {
        var finding = await CompareAsync(request);
        while (finding is not null)
        {
            var smaller = await ShrinkAsync(finding);
            if (smaller is null)
            {
                break;
            }

            finding = smaller;
        }

        return finding;
    }

    /// <summary>Drops each pair that the first difference does not need. Null says that it needs them all.</summary>
    private async Task<Finding?> ShrinkAsync(Finding finding)
    {
        Finding? smallest = null;
        for (var position = finding.Request.Pairs.Count - 1; position >= 0; position--)
        {
            var request = (smallest ?? finding).Request;
            var smaller = await CompareAsync(request with { Pairs = [.. request.Pairs.Where((_, other) => other != position)] });
            if (smaller?.Differences.Contains(finding.Differences[0]) == true)
            {
                smallest = smaller;
            }
        }

        return smallest;
    }

    private async Task<Finding?> CompareAsync(Request request)
    {
        var differences = Answer.Compare(await stock.SendAsync(request), await ours.SendAsync(request));
        differences.RemoveAll(difference => KnownDifferences.Excuse(request, difference));
        return differences.Count == 0 ? null : new Finding(request, differences);
    }
}
