using System.Collections;
using System.Collections.Immutable;
using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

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

    public interface IParcel
    {
        int Grams { get; }
    }

    public sealed record Parcel([Range(1, 99)] int Grams) : IParcel;

    public abstract class Thing
    {
        public int Size { get; set; }
    }

    public sealed class Hidden
    {
        private Hidden() { }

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

        public static bool TryParse(string? s, IFormatProvider? provider, out Code result)
        {
            result = new(s);
            return s.All(char.IsAsciiLetterUpper);
        }
    }

    public sealed record Sku([StringLength(4)] string Text);

    public readonly record struct OrderId(int Value);

    [
        JsonPolymorphic(TypeDiscriminatorPropertyName = "kind"),
        JsonDerivedType(typeof(Circle), "circle"),
        JsonDerivedType(typeof(Box), "box")
    ]
    public abstract record Figure
    {
        public string Kind => GetType().Name.ToLowerInvariant();
    }

    public sealed record Circle([Range(1, 9)] int Radius) : Figure;

    public sealed record Box : Figure
    {
        public ImmutableList<int>? Sides { get; init; }
    }

    [CollectionBuilder(typeof(Fixtures), nameof(ChainOf))]
    public sealed class Chain<T> : IEnumerable<T>
    {
        private readonly T[] _items;

        internal Chain(T[] items) => _items = items;

        public IEnumerator<T> GetEnumerator() => _items.AsEnumerable().GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    public static Chain<T> ChainOf<T>(ReadOnlySpan<T> items) => new(items.ToArray());

    /// <summary>The options that some of the types need.</summary>
    public static void Configure(QueryBindingOptions options) => options.MapType<IParcel, Parcel>().UseJsonConverters = true;

    public static string Describe() =>
        Json.Of(
            new
            {
                SharedSet,
                SharedList,
                SharedMap,
                SharedLimits,
            }
        );
}
