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

        var variable = input.Segment is { } segment
            ? path.IndexOf($"{{{segment}}}", StringComparison.OrdinalIgnoreCase)
            : path.LastIndexOf('{');
        path = path.Insert(
            variable >= 0 && path.IndexOf('/', variable) is >= 0 and var end ? end : path.Length,
            $";{input.Name}={{{name}}}"
        );
        return name;
    }
}
