void Run(FilePath tool, string arguments, DirectoryPath folder = null, Dictionary<string, string> environment = null)
{
    var exitCode = StartProcess(tool, new ProcessSettings { Arguments = arguments, WorkingDirectory = folder, EnvironmentVariables = environment });
    if (exitCode != 0)
    {
        throw new CakeException($"{tool.GetFilename()} {arguments} failed with exit code {exitCode}.");
    }
}

// Finds a tool on the PATH. Where that is ours to do, as root on Debian, it installs a missing one.
FilePath Require(string tool, string debianPackage)
{
    FilePath Find() => Context.Tools.Resolve(IsRunningOnWindows() ? [$"{tool}.exe", $"{tool}.cmd"] : new[] { tool });

    if (Find() is null && Environment.IsPrivilegedProcess && Context.Tools.Resolve("apt-get") is { } apt)
    {
        Run(apt, "update");
        Run(apt, $"install --yes --no-install-recommends {debianPackage}", environment: new() { ["DEBIAN_FRONTEND"] = "noninteractive" });
    }

    return Find() ?? throw new CakeException($"This target needs {tool} on the PATH.");
}
