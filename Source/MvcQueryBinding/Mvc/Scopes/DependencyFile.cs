using System.Text.Json;

namespace MvcQueryBinding.Scopes;

/// <summary>Reads an app's deps.json, in which the build has recorded where each assembly came from.</summary>
internal static class DependencyFile
{
    /// <summary>The assemblies of the packages that do not depend on this library. A file that cannot be read has none.</summary>
    public static HashSet<string> ReadStockPackageAssemblies(string path)
    {
        try
        {
            using var document = JsonDocument.Parse(File.ReadAllText(path));
            return ReadStockPackageAssemblies(document.RootElement);
        }
        catch (Exception exception) when (IsUnreadable(exception))
        {
            return [];
        }
    }

    private static bool IsUnreadable(Exception exception) =>
        exception
            is IOException
                or UnauthorizedAccessException
                or JsonException
                or KeyNotFoundException
                or InvalidOperationException;

    private static HashSet<string> ReadStockPackageAssemblies(JsonElement root)
    {
        var targetName = root.GetProperty("runtimeTarget").GetProperty("name").GetString() ?? "";
        var libraries = root.GetProperty("libraries");
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var library in root.GetProperty("targets").GetProperty(targetName).EnumerateObject())
        {
            var isPackage = libraries.GetProperty(library.Name).GetProperty("type").ValueEquals("package");
            var knowsLibrary = NamesIn(library.Value, "dependencies")
                .Contains(nameof(MvcQueryBinding), StringComparer.OrdinalIgnoreCase);
            if (isPackage && !knowsLibrary)
            {
                var files = NamesIn(library.Value, "runtime").Concat(NamesIn(library.Value, "runtimeTargets"));
                names.UnionWith(files.Select(file => Path.GetFileNameWithoutExtension(file)));
            }
        }

        return names;
    }

    private static IEnumerable<string> NamesIn(JsonElement library, string section) =>
        library.TryGetProperty(section, out var entries) ? entries.EnumerateObject().Select(entry => entry.Name) : [];
}
