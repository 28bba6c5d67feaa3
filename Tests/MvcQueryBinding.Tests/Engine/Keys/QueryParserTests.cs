using System.Globalization;
using FsCheck.Fluent;
using Microsoft.AspNetCore.WebUtilities;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Tests.Properties;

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
    public void Pairs_are_decoded_and_keep_their_order(string query, string expected)
    {
        var pairs = Parse(query);

        var described = string.Join(' ', pairs.Select(pair => $"{pair.SentKey}:{pair.Value}"));
        described.ShouldBe(expected);
    }

    [Test]
    public void A_bare_key_differs_from_an_empty_value()
    {
        var pairs = Parse("a&b=");

        pairs.Select(pair => pair.Kind).ShouldBe([PairKind.Bare, PairKind.Text]);
    }

    [Test]
    public void Only_raw_commas_are_remembered_as_such()
    {
        var pairs = Parse("a=x%2Cy,z&b=x%2Cy");

        string[] withRawComma = [.. pairs[0].SplitAtRawCommas().Value];
        var withoutRawComma = pairs[1].SplitAtRawCommas();

        withRawComma.ShouldBe(["x,y", "z"]);
        withoutRawComma.ShouldBeNull();
    }

    [TestCase("", 0)]
    [TestCase("?&&&", 0)]
    [TestCase("?a&&&b=1&c&", 3)]
    public void Empty_pieces_do_not_count_as_pairs(string query, int expected)
    {
        var count = QueryParser.CountPairs(query);

        count.ShouldBe(expected);
    }

    [Test]
    public void Any_query_is_decoded_as_ASP_NET_Core_decodes_it()
    {
        var fragments = "% %5B %5d %25 %7F %80 %C3 %A9 %2 %g1 + & = , ; a 0 é \u013d 0123456789abcdef".Split(' ');
        var queries = Gen.Elements(fragments)
            .ListOf()
            .Select(parts => string.Concat(parts))
            .Where(query => !query.Contains("%5d=", StringComparison.Ordinal));

        RandomModels.Check(queries, 2000, query =>
        {
            var expected = new List<(string Key, string Value)>();
            foreach (var pair in new QueryStringEnumerable(query))
            {
                expected.Add((pair.DecodeName().ToString(), pair.DecodeValue().ToString()));
            }

            var pairs = Parse(query);

            pairs.Select(pair => (pair.SentKey, pair.Value)).ShouldBe(expected.Where(pair => pair.Key.Length > 0));
            return Task.CompletedTask;
        });
    }

    private static Pair[] Parse(string query)
    {
        var source = new PairSource(Origin.Query, CultureInfo.InvariantCulture);
        QueryParser.Parse(query, source);
        return source.Pairs.ToArray();
    }
}
