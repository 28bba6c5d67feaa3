using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;

namespace MvcQueryBinding.Tests.Validation;

public class RepeatedValidationTests
{
    [Test]
    public async Task An_attribute_that_fails_or_throws_runs_at_most_twice(
        [Values("bad", "throw")] string text,
        [Values(0, 6)] int depth,
        [Values] bool hasShortCut
    )
    {
        var query = $"{string.Concat(Enumerable.Repeat("next.", depth))}code={text}";
        var library = hasShortCut ? InProcess.Library : InProcess.LongWay;

        var stock = await CountAsync(InProcess.Stock, query);
        var ours = await CountAsync(library, query);

        (stock.Runs, ours.Runs).ShouldBe((1, 2));
        ours.Outcome.ShouldBe(stock.Outcome);
    }

    private static async Task<(int Runs, string Outcome)> CountAsync(InProcess binder, string query)
    {
        var runs = new List<string>();
        Code.Runs.Value = runs;
        try
        {
            var (_, state) = await binder.BindAsync(typeof(Link), query);
            return (runs.Count, InProcess.Describe(state));
        }
        catch (TimeoutException exception)
        {
            return (runs.Count, exception.Message);
        }
    }

    public class Link
    {
        [RegularExpression("good")]
        public Code? Code { get; set; }

        public Link? Next { get; set; }
    }

    /// <summary>The attribute asks a value for its text each time that it runs.</summary>
    public sealed class Code(string text)
    {
        internal static AsyncLocal<List<string>> Runs { get; } = new();

        public static bool TryParse(string text, out Code code)
        {
            code = new(text);
            return true;
        }

        [SuppressMessage("Design", "CA1065", Justification = "It stands in for a regular expression that times out.")]
        public override string ToString()
        {
            Runs.Value!.Add(text);
            return text == "throw" ? throw new TimeoutException("Too slow.") : text;
        }
    }
}
