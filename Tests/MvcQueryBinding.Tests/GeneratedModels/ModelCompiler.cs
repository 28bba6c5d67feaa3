using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MvcQueryBinding.Tests.GeneratedModels;

public static class ModelCompiler
{
    private const string Usings = """
        using System; using System.Collections.Generic; using System.Collections.Immutable; using System.Collections.ObjectModel;
        using System.ComponentModel; using System.ComponentModel.DataAnnotations; using System.Text.Json.Nodes;
        using Microsoft.AspNetCore.Mvc; using Microsoft.AspNetCore.Mvc.ModelBinding;
        using MvcQueryBinding.Tests.Cases; using MvcQueryBinding.Tests.Models;
        using static MvcQueryBinding.Tests.GeneratedModels.Fixtures;
        using Device = MvcQueryBinding.Tests.Cases.SafetyController.Device;

        """;

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path).Split('.')
                    is ["System", ..]
                        or ["Microsoft", "AspNetCore", "Mvc" or "Http" or "OutputCaching" or "Razor", ..]
                        or ["Newtonsoft", ..]
                        or ["MvcQueryBinding", ..]
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static Assembly Compile(string name, string source)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            nullableContextOptions: NullableContextOptions.Annotations
        );
        using var image = new MemoryStream();
        var result = CSharpCompilation
            .Create(name, [CSharpSyntaxTree.ParseText(Usings + source)], References, options)
            .Emit(image);
        result
            .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .Take(3)
            .Select(error =>
                $"{error.GetMessage(null)} in {error.Location.SourceTree.GetText().Lines[error.Location.GetLineSpan().StartLinePosition.Line]}"
            )
            .ShouldBeEmpty();
        return Assembly.Load(image.ToArray());
    }
}
