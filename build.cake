// Run with: dotnet tool restore && dotnet cake --target <name>. docs/contributing.md lists the targets.
#load "build/tools.cake"
#load "build/install.cake"
#load "build/load.cake"

const string Solution = "MvcQueryBinding.sln";
const string Release = "Release";
var packages = MakeAbsolute(Directory("artifacts/packages"));
var sample = MakeAbsolute(File($"Source/MvcQueryBinding.Sample/bin/{Release}/net10.0/MvcQueryBinding.Sample.dll"));

// The analyzers run in every build, with warnings as errors.
Task("Build").Does(() => DotNetBuild(Solution, new DotNetBuildSettings { Configuration = Release }));

// The formatter needs the generated Razor and regex sources, which only a build makes.
Task("Lint").Does(() =>
{
    Run("dotnet", "csharpier check Source Tests");
    DotNetBuild(Solution);
    DotNetFormat(Solution, new DotNetFormatSettings { VerifyNoChanges = true, NoRestore = true });
});

Task("Test").Does(() => DotNetTest(Solution));

Task("Pack").IsDependentOn("Build").Does(() =>
{
    CleanDirectory(packages);
    DotNetPack(Solution, new DotNetPackSettings { Configuration = Release, OutputDirectory = packages, NoBuild = true });
});

Task("Install").IsDependentOn("Pack").Does(() => InstallIntoNewApp(packages));

Task("Clients").IsDependentOn("Build").Does(() =>
{
    var npm = Require("npm", "npm");
    var browser = EnvironmentVariable("CHROMIUM") ?? Require("chromium", "chromium").FullPath;
    var api = MakeAbsolute(File($"Tests/MvcQueryBinding.ClientApi/bin/{Release}/net10.0/MvcQueryBinding.ClientApi.dll"));
    Run(npm, "ci --ignore-scripts --no-audit --no-fund", "Tests/Clients");
    Run(npm, "test", "Tests/Clients", new() { ["SAMPLE"] = sample.FullPath, ["API"] = api.FullPath, ["CHROMIUM"] = browser });
});

Task("Fuzz").Does(() =>
{
    var parameters = new[] { ("inputs", Argument("inputs", 1_000_000)), ("models", Argument("models", 5_000)), ("linkedModels", Argument("linkedModels", 500)), ("protectedModels", Argument("protectedModels", 260)), ("commands", Argument("commands", 800)), ("actions", Argument("actions", 5_000)), ("seconds", Argument("seconds", 1800)), ("seed", Argument("seed", new Random().Next(1_000_000))) }
        .Select(parameter => $"<Parameter name=\"{parameter.Item1}\" value=\"{parameter.Item2}\" />");
    var settings = MakeAbsolute(File("artifacts/fuzz.runsettings"));
    EnsureDirectoryExists(settings.GetDirectory());
    System.IO.File.WriteAllText(settings.FullPath, $"<RunSettings><TestRunParameters>{string.Concat(parameters)}</TestRunParameters></RunSettings>");
    DotNetTest("Tests/MvcQueryBinding.Tests", new DotNetTestSettings
    {
        Configuration = Release,
        Framework = "net10.0",
        Filter = "FuzzTests|GeneratedModelTests|GeneratedLinkTests|StockComparison|ForgedValueTests|Combinations|BodyComparison",
        Settings = settings,
        Loggers = ["console;verbosity=normal"],
    });
});

Task("Benchmark").Does(() => DotNetRun(
    "Tests/MvcQueryBinding.Benchmarks",
    new ProcessArgumentBuilder().Append("--filter").AppendQuoted(Argument("filter", "*")).Append("--artifacts").AppendQuoted(MakeAbsolute(Directory("artifacts/benchmarks")).FullPath),
    new DotNetRunSettings { Configuration = Release }));

Task("Ratios").Does(() => DotNetRun("Tests/MvcQueryBinding.Benchmarks", "ratios", new DotNetRunSettings { Configuration = Release }));

Task("Observe").Does(() => DotNetRun("Tests/MvcQueryBinding.Benchmarks", "observe", new DotNetRunSettings { Configuration = Release }));

Task("StartUp").Does(() => DotNetRun("Tests/MvcQueryBinding.Benchmarks", "start", new DotNetRunSettings { Configuration = Release }));

Task("Load").IsDependentOn("Build").Does(() => LoadSample(sample, Argument("seconds", 10)));

Task("Default").IsDependentOn("Lint").IsDependentOn("Test").IsDependentOn("Pack");

RunTargets(Arguments<string>("target", "Default"));
