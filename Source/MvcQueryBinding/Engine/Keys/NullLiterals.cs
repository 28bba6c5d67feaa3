namespace MvcQueryBinding.Keys;

/// <summary>What JavaScript writes for a null or a missing value. Any type that can parse the word gets it first.</summary>
internal static class NullLiterals
{
    public const string Null = "null";
    public const string Undefined = "undefined";

    public static bool IsNullOrBlank(string text) => text is Null or Undefined || string.IsNullOrWhiteSpace(text);
}
