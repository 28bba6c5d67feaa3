using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>Where an operation stands in a document.</summary>
internal sealed record ShownOperation(string Path, HttpMethod Method, OpenApiOperation Operation);

/// <summary>Finds operations among a document's paths, and puts them under others.</summary>
internal static class DocumentPaths
{
    /// <summary>The first of these operations that the document has. The app may have moved them, or removed them.</summary>
    public static ShownOperation? Find(OpenApiDocument document, params GeneratedOperation[] candidates)
    {
        foreach (var (path, item) in document.Paths)
        {
            foreach (var (method, operation) in item.Operations ?? [])
            {
                if (candidates.Any(generated => generated.Operation == operation))
                {
                    return new ShownOperation(path, method, operation);
                }
            }
        }

        return null;
    }

    /// <summary>Moves an operation to another path, which takes the place of the old one or stands right after it.</summary>
    public static void Move(OpenApiPaths paths, ShownOperation shown, string to)
    {
        var from = paths[shown.Path];
        Add(paths, shown with { Path = to }, origin: paths, shown.Path);
        from.Operations!.Remove(shown.Method);
        if (from.Operations.Count == 0)
        {
            paths.Remove(shown.Path);
        }
    }

    /// <summary>Adds an operation. A new path gets the place of the one that the operation had, and all that it says of its operations.</summary>
    public static void Add(OpenApiPaths paths, ShownOperation shown, OpenApiPaths origin, string originalPath)
    {
        if (!paths.ContainsKey(shown.Path))
        {
            var original = origin[originalPath];
            var item = new OpenApiPathItem
            {
                Summary = original.Summary,
                Description = original.Description,
                Servers = original.Servers,
                Parameters = original.Parameters,
                Extensions = original.Extensions,
                Operations = [],
            };
            var earlierPaths = origin.Keys.TakeWhile(path => path != originalPath).Append(originalPath);
            InsertAfter(paths, earlierPaths.LastOrDefault(paths.ContainsKey), shown.Path, item);
        }

        paths[shown.Path].Operations![shown.Method] = shown.Operation;
    }

    // The paths are a dictionary, which only keeps the order in which it was filled.
    private static void InsertAfter(OpenApiPaths paths, string? previous, string path, OpenApiPathItem item)
    {
        var entries = paths.ToList();
        entries.Insert(entries.FindIndex(entry => entry.Key == previous) + 1, new(path, item));
        paths.Clear();
        entries.ForEach(entry => paths.Add(entry.Key, entry.Value));
    }
}
