using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MvcQueryBinding.Tests.Docs;

public partial class LayerTests
{
    /// <summary>Public types are in the root namespace, so names are resolved and the using directives are of no help.</summary>
    [Test]
    public void Each_folder_uses_only_those_above_it_in_the_architecture_page()
    {
        var order = Row().Matches(Repository.Read("docs/architecture.md")).Select(row => row.Groups[1].Value).ToList();
        var root = Path.Combine(Repository.Root, "Source", "MvcQueryBinding");
        var folders = Directory
            .GetDirectories(root)
            .Where(part => Path.GetFileName(part) is not ("bin" or "obj"))
            .SelectMany(Directory.GetDirectories)
            .Select(folder => FolderOf(Path.GetRelativePath(root, folder)))
            .ToArray();
        var trees = folders
            .SelectMany(folder => Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories))
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: Path.GetRelativePath(root, file)))
            .ToArray();
        var compilation = CSharpCompilation.Create(
            "Layers",
            trees,
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]
        );
        int LayerOf(SyntaxTree tree) => order.IndexOf(FolderOf(tree.FilePath));

        var uses = trees
            .Select(tree => compilation.GetSemanticModel(tree))
            .SelectMany(
                model =>
                    model
                        .SyntaxTree.GetRoot()
                        .DescendantNodes()
                        .OfType<SimpleNameSyntax>()
                        .Select(name => model.GetSymbolInfo(name).Symbol)
                        .Where(symbol => symbol is not (null or INamespaceSymbol))
                        .Select(symbol => symbol.Locations.FirstOrDefault()?.SourceTree)
                        .OfType<SyntaxTree>()
                        .Distinct(),
                (model, used) => (From: model.SyntaxTree, To: used)
            )
            .ToArray();

        order.ShouldBe(folders, ignoreOrder: true);
        uses.Where(use => LayerOf(use.To) < LayerOf(use.From)).ShouldNotBeEmpty();
        uses.Where(use => LayerOf(use.To) > LayerOf(use.From))
            .Select(use => $"{use.From.FilePath} uses {use.To.FilePath}")
            .ShouldBeEmpty();
    }

    private static string FolderOf(string path) => string.Join('/', path.Split(Path.DirectorySeparatorChar)[..2]);

    [GeneratedRegex(@"^\| `([A-Z]\w+/\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex Row();
}
