using MvcQueryBinding.Tests.GeneratedModels;

namespace MvcQueryBinding.Tests.Scopes;

[NonParallelizable]
public class SingleFileTests
{
    private const string DependencyFiles = "APP_CONTEXT_DEPS_FILES";

    [TestCase(1)]
    [TestCase(0, "Scopes:0:Match=Vendor.Content.*", "Scopes:0:SplitStrings=Never")]
    [TestCase(0, "Enabled=false")]
    public async Task Without_a_dependency_file_a_warning_names_the_scope_for_a_possible_package(
        int warnings,
        params string[] settings
    )
    {
        var vendor = ModelCompiler.Compile(
            "Vendor",
            """namespace Vendor.Content { public class ListController { [HttpGet("list")] public string[] Get(string[] names) => names; } }"""
        );
        var files = AppContext.GetData(DependencyFiles);
        AppContext.SetData(DependencyFiles, "");
        try
        {
            await using var app = await TestApp.StartAsync(
                [vendor.GetType("Vendor.Content.ListController")],
                mvc => mvc.AddQueryBinding(),
                settings: settings
            );

            app.Logs.Lines.Count(line => line.Contains("Add a scope with the Match Vendor.Content.*,")).ShouldBe(warnings);
        }
        finally
        {
            AppContext.SetData(DependencyFiles, files);
        }
    }
}
