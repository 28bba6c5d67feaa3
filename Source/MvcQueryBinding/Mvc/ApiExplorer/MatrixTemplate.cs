namespace MvcQueryBinding.ApiExplorer;

/// <summary>Generated clients ignore OpenAPI's matrix style, so the variables are spelled out in the path: <c>/{id};q={q}</c>.</summary>
internal static class MatrixTemplate
{
    /// <summary>Adds one variable to <paramref name="path"/>, and returns its name there, which a path can have only once.</summary>
    public static string Add(ref string path, ApiInput input)
    {
        var name = string.Concat(input.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        while (path.Contains($"{{{name}}}", StringComparison.OrdinalIgnoreCase))
        {
            name = $"{input.Segment ?? "matrix"}_{name}";
        }

        path = path.Insert(FindSegmentEnd(path, input.Segment), $";{input.Name}={{{name}}}");
        return name;
    }

    /// <summary>The end of the segment that has this variable, or with none given, of the last segment that has any.</summary>
    private static int FindSegmentEnd(string path, string? variable)
    {
        var marker = variable is null ? null : $"{{{variable}}}";
        var start = marker is null ? path.LastIndexOf('{') : path.IndexOf(marker, StringComparison.OrdinalIgnoreCase);
        if (start < 0)
        {
            return path.Length;
        }

        var slash = path.IndexOf('/', start);
        return slash < 0 ? path.Length : slash;
    }
}
