// Does what a new user does: makes an app outside the checkout, adds the packed packages and sends a request.
void InstallIntoNewApp(DirectoryPath packed)
{
    var root = new DirectoryPath(System.IO.Directory.CreateTempSubdirectory("query-binding-").FullName);
    var app = root.Combine("App");

    // A cache of its own, or an earlier pack with the same version would be used.
    var environment = new Dictionary<string, string> { ["NUGET_PACKAGES"] = root.Combine("cache").FullPath };
    void DotNet(string arguments) => Run("dotnet", arguments, app, environment);
    try
    {
        CreateDirectory(app);
        DotNet("new web --no-restore");
        DotNet($"add package MvcQueryBinding --source \"{packed}\"");

        // These have dependencies, so the folder must be one source among others.
        DotNet("new nugetconfig");
        DotNet($"nuget add source \"{packed}\" --name local --configfile nuget.config");
        DotNet("add package MvcQueryBinding.OpenApi");

        // A package with a controller that knows nothing of the library.
        var vendor = root.Combine("vendor");
        Run("dotnet", $"pack Tests/MvcQueryBinding.InstallCheck.Vendor --configuration Release --no-build -p:IsPackable=true --output \"{vendor}\"");
        DotNet($"nuget add source \"{vendor}\" --name vendor --configfile nuget.config");
        DotNet("add package Vendor.Content");
        DotNet("add package MvcQueryBinding.Swashbuckle");

        CopyFileToDirectory("Tests/MvcQueryBinding.InstallCheck/Program.cs", app);
        DotNet("run --no-launch-profile");
    }
    finally
    {
        DeleteDirectory(root, new DeleteDirectorySettings { Recursive = true, Force = true });
    }
}
