namespace MvcQueryBinding.Describing;

/// <summary>Matches ApiExplorer's names with a document's, which one of the app's filters may have put into another convention.</summary>
internal static class ParameterNames
{
    /// <summary>Whether two names differ at most in their case and punctuation, as <c>PageSize</c> and <c>page_size</c> do.</summary>
    public static bool AreAlike(string? one, string? other) =>
        WithoutPunctuation(one).Equals(WithoutPunctuation(other), StringComparison.OrdinalIgnoreCase);

    private static string WithoutPunctuation(string? name) => string.Concat((name ?? "").Where(char.IsLetterOrDigit));
}
