namespace MvcQueryBinding.Keys;

/// <summary>
/// Reads a raw query in one pass. It never throws: a broken escape stays as it was typed, as in ASP.NET Core's own
/// parser, and a pair without a key is skipped.
/// </summary>
internal static class QueryParser
{
    /// <summary>Counts the pairs, so that a query over the limit is refused before anything is allocated for it.</summary>
    public static int CountPairs(string query)
    {
        var text = query.AsSpan(query.StartsWith('?') ? 1 : 0).Trim('&');
        var count = text.IsEmpty ? 0 : text.Count('&') + 1;
        for (int gap; (gap = text.IndexOf("&&")) >= 0; text = text[(gap + 1)..])
        {
            count--;
        }

        return count;
    }

    /// <summary>Adds the pairs of <paramref name="query"/>. Matrix variables pass a semicolon as the separator.</summary>
    public static void Parse(string query, PairSource into, char separator = '&')
    {
        // Most queries have no escapes and no commas at all, and then no pair needs to be searched for them.
        var isPlain = query.AsSpan().IndexOfAny('%', '+', ',') < 0;
        for (int start = query.StartsWith('?') ? 1 : 0, end; start < query.Length; start = end + 1)
        {
            var keyEnd = Find(query, start, '=', separator);
            end = keyEnd < query.Length && query[keyEnd] == '=' ? Find(query, keyEnd + 1, separator, separator) : keyEnd;
            if (keyEnd == start)
            {
                continue;
            }

            var (value, kind) = end == keyEnd ? ("", PairKind.Bare) : (query[(keyEnd + 1)..end], PairKind.Text);
            into.Add(isPlain ? new Pair(into, query, start, keyEnd - start, value, kind) : Decoded(into, query, start, keyEnd - start, value, kind));
        }
    }

    public static string Decode(string text) => NeedsDecoding(text) ? Uri.UnescapeDataString(text.Replace('+', ' ')) : text;

    private static Pair Decoded(PairSource source, string keyText, int keyStart, int keyLength, string value, PairKind kind)
    {
        if (NeedsDecoding(keyText.AsSpan(keyStart, keyLength)))
        {
            keyText = Decode(keyText.Substring(keyStart, keyLength));
            (keyStart, keyLength) = (0, keyText.Length);
        }

        return value.Contains(',')
            ? new CommaPair(source, keyText, keyStart, keyLength, value)
            : new Pair(source, keyText, keyStart, keyLength, Decode(value), kind);
    }

    private static bool NeedsDecoding(ReadOnlySpan<char> text) => text.ContainsAny('%', '+');

    private static int Find(string text, int start, char one, char other) =>
        text.AsSpan(start).IndexOfAny(one, other) is >= 0 and var found ? start + found : text.Length;
}
