using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Tests.Keys;

public class QueryParserTests
{
    [TestCase("?b=1&a=2&b=3", "b:1 a:2 b:3")]
    [TestCase("a%5B%5d=caf%C3%A9+%2B", "a[]:café +")]
    [TestCase("a=b=c", "a:b=c")]
    [TestCase("&&a=1&&", "a:1")]
    [TestCase("=1&a=2", "a:2")]
    [TestCase("%ZZ=100%", "%ZZ:100%")]
    [TestCase("?", "")]
    public void Pairs_are_decoded_and_keep_their_order(string query, string expected) =>
        string.Join(' ', Parse(query).Select(pair => $"{pair.SentKey}:{pair.Value}")).ShouldBe(expected);

    [Test]
    public void A_bare_key_differs_from_an_empty_value() => Parse("a&b=").Select(pair => pair.Kind).ShouldBe([PairKind.Bare, PairKind.Text]);

    [Test]
    public void Only_raw_commas_are_remembered_as_such()
    {
        var pairs = Parse("a=x%2Cy,z&b=x%2Cy");

        pairs[0].SplitAtRawCommas().ShouldBe(["x,y", "z"]);
        pairs[1].SplitAtRawCommas().ShouldBeNull();
    }

    [TestCase("", 0)]
    [TestCase("?&&&", 0)]
    [TestCase("?a&&&b=1&c&", 3)]
    public void Empty_pieces_do_not_count_as_pairs(string query, int expected) => QueryParser.CountPairs(query).ShouldBe(expected);

    private static Pair[] Parse(string query)
    {
        var source = new PairSource(Origin.Query, CultureInfo.InvariantCulture);
        QueryParser.Parse(query, source);
        return source.Pairs.ToArray();
    }
}
