using System.Collections.Concurrent;

namespace MvcQueryBinding.Tests.Support;

/// <summary>What a generator has found. A failure shows the shortest example of each kind, the commonest kind first.</summary>
public sealed class Findings
{
    private readonly ConcurrentQueue<(string Kind, string Example)> _all = new();

    public void Add(string kind, string example) => _all.Enqueue((kind, example));

    public void ShouldBeNone()
    {
        var kinds = _all.GroupBy(finding => finding.Kind, finding => finding.Example).OrderByDescending(kind => kind.Count());
        Assert.That(
            _all.IsEmpty,
            string.Concat(kinds.Select(kind => $"\n### {kind.Count()} x {kind.Key}: {kind.MinBy(text => text.Length)}"))
        );
    }
}
