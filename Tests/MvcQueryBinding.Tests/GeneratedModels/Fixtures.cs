using System.Collections.Immutable;

namespace MvcQueryBinding.Tests.GeneratedModels;

/// <summary>The types and shared objects that generated models refer to.</summary>
public static class Fixtures
{
    public static HashSet<int> SharedSet { get; } = [5];

    public static List<int> SharedList { get; } = [5];

    public static Dictionary<string, int> SharedMap { get; } = new() { ["kept"] = 5 };

    public static Limits SharedLimits { get; } = new();

    public delegate bool Callback(string row);

    public interface IThing
    {
        int Size { get; set; }
    }

    public abstract class Thing
    {
        public int Size { get; set; }
    }

    public sealed class Hidden
    {
        private Hidden()
        {
        }

        public int Size { get; set; }
    }

    public sealed class Limits
    {
        public int Size { get; init; } = 20;

        public Inner Deep { get; set; } = new();
    }

    public sealed class Inner
    {
        public ImmutableList<int>? Ids { get; init; }
    }

    /// <summary>Its compiler-made <c>ToString</c> is no text that it parses.</summary>
    public sealed record Code(string Text) : IParsable<Code>
    {
        public static Code Parse(string s, IFormatProvider? provider) => new(s);

        public static bool TryParse(string? s, IFormatProvider? provider, out Code result) => (result = new(s)).Text.All(char.IsAsciiLetterUpper);
    }

    public static string Describe() => Json.Of(new { SharedSet, SharedList, SharedMap, SharedLimits });
}
