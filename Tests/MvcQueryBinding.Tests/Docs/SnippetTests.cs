using System.Text.RegularExpressions;
using static MvcQueryBinding.Tests.Support.Repository;

namespace MvcQueryBinding.Tests.Docs;

/// <summary>Every C# block in the README and the docs is a copy of a <c>#region</c> that is compiled.</summary>
public partial class SnippetTests
{
    private const string PackagePage = "Source/PACKAGE.md";

    private static readonly Lazy<ILookup<string, string>> Regions = new(() =>
        new[] { "Source", "Tests" }
            .SelectMany(folder => Directory.EnumerateFiles(Path.Combine(Root, folder), "*.cs", SearchOption.AllDirectories))
            .SelectMany(file => Region().Matches(Read(file)))
            .ToLookup(
                match => match.Groups["name"].Value,
                match => Regex.Replace(match.Groups["code"].Value, $"(?m)^{match.Groups["indent"].Value}", "")
            )
    );

    public static IEnumerable<string> Pages() =>
        Directory
            .GetFiles(Path.Combine(Root, "docs"), "*.md")
            .Select(file => Path.GetRelativePath(Root, file))
            .Concat(["README.md", PackagePage])
            .Order(StringComparer.Ordinal);

    [TestCaseSource(nameof(Pages))]
    public void Code_samples_match_their_source(string page)
    {
        foreach (var block in Block().Matches(Read(page)).Select(match => match.Groups))
        {
            var source = Regions
                .Value[block["name"].Value]
                .ShouldHaveSingleItem($"A <!-- snippet: Name --> line must name one region before:\n{block["code"]}");
            block["code"].Value.ShouldBe(source);
        }
    }

    [TestCaseSource(nameof(Pages))]
    public void Links_lead_somewhere(string page)
    {
        var folder = Path.Combine(Root, Path.GetDirectoryName(page));
        var targets = Link().Matches(Read(page)).Select(match => match.Groups[1].Value);

        var broken = targets.Where(target => !Path.Exists(Path.Combine(folder, target)));

        broken.ShouldBeEmpty();
    }

    [Test]
    public void The_front_page_of_the_packages_links_to_no_file() => Link().Matches(Read(PackagePage)).ShouldBeEmpty();

    [GeneratedRegex(
        @"^(?<indent> *)#region (?<name>\w+)\n(?<code>.*?)^ *#endregion",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Region();

    [GeneratedRegex(@"(?:<!-- snippet: (?<name>\w+) -->\n)?```(?:csharp|cs|c#)\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?!https?:)([\w./-]+)(?:#[\w-]+)?\)")]
    private static partial Regex Link();
}
