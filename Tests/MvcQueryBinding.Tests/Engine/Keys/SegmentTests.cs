using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Tests.Keys;

public class SegmentTests
{
    [TestCase("a", "Dotted a")]
    [TestCase("a.b[c]", "Dotted a|Dotted b|Bracketed c")]
    [TestCase("[0].a", "Bracketed 0|Dotted a")]
    [TestCase("a[][b][]", "Dotted a|Append |Bracketed b|Append ")]
    [TestCase("a.[0]", "Dotted a|Bracketed 0")]
    [TestCase("a[b.c]", "Dotted a|Bracketed b.c")]
    [TestCase("a[b[0]]", "Dotted a|Bracketed b[0]")]
    [TestCase("a]b", "Dotted a]b")]
    public void A_key_is_cut_at_dots_and_brackets(string key, string expected)
    {
        var segments = Read(key);

        segments.ShouldBe(expected);
    }

    [TestCase("a[b", "Dotted a|Malformed [b")]
    [TestCase("a[b]c", "Dotted a|Malformed [b]c")]
    [TestCase("a..b", "Dotted a|Malformed ..b")]
    [TestCase("a.", "Dotted a|Malformed .")]
    [TestCase(".a", "Malformed .a")]
    public void What_cannot_be_read_is_one_last_segment(string key, string expected)
    {
        var segments = Read(key);

        segments.ShouldBe(expected);
    }

    [TestCase("[0]", 0L)]
    [TestCase("007", 7L)]
    [TestCase("[9223372036854775807]", long.MaxValue)]
    [TestCase("[9223372036854775808]", null)]
    [TestCase("[-1]", null)]
    [TestCase("[+1]", null)]
    [TestCase("[ 1]", null)]
    [TestCase("[]", null)]
    public void An_index_is_plain_digits_that_fit_a_long(string key, long? expected)
    {
        var segment = Segment.Read(key, 0);

        long? found = segment.TryGetIndex(out var index) ? index : null;

        found.ShouldBe(expected);
    }

    private static string Read(string key)
    {
        var parts = new List<string>();
        for (var segment = Segment.Read(key, 0); segment.Kind != SegmentKind.End; segment = Segment.Read(key, segment.End))
        {
            parts.Add($"{segment.Kind} {segment.Text}");
        }

        return string.Join('|', parts);
    }
}
