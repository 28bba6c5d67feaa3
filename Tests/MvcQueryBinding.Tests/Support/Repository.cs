namespace MvcQueryBinding.Tests.Support;

public static class Repository
{
    public static string Root { get; } = FindRoot(new(AppContext.BaseDirectory));

    public static string Read(string file) => File.ReadAllText(Path.Combine(Root, file)).ReplaceLineEndings("\n");

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "MvcQueryBinding.sln")) ? folder.FullName : FindRoot(folder.Parent);
}
