namespace MvcQueryBinding.Keys;

/// <summary>Reads a raw query in one pass. It never throws, and a pair without a key is skipped.</summary>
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
        var start = query.StartsWith('?') ? 1 : 0;
        var equals = -1;
        var (isPlain, isKeySettled) = (true, false);
        foreach (var at in new Delimiters(query))
        {
            if (query[at] == separator)
            {
                Add(into, query, start, equals, at, isPlain);
                (start, equals, isPlain, isKeySettled) = (at + 1, -1, true, false);
            }
            else if (query[at] != '=')
            {
                isPlain = false;
            }
            else if (equals < 0)
            {
                equals = at;
            }
            else if (!isKeySettled && EndsBracket(query.AsSpan(equals..at)))
            {
                // In price[>=]=23 the first equals sign is part of the key.
                (equals, isKeySettled) = (Segment.IsLeftOpen(Escapes.Decode(query.AsSpan(start..equals))) ? at : equals, true);
            }
        }

        Add(into, query, start, equals, query.Length, isPlain);
    }

    private static bool EndsBracket(ReadOnlySpan<char> text) => text is [.., ']'] or [.., '%', '5', 'D' or 'd'];

    private static void Add(PairSource into, string query, int start, int equals, int end, bool isPlain)
    {
        var keyLength = (equals < 0 ? end : equals) - start;
        if (keyLength == 0)
        {
            return;
        }

        var kind = equals < 0 ? PairKind.Bare : PairKind.Text;
        var value = equals < 0 ? default : query.AsSpan((equals + 1)..end);
        into.Add(
            isPlain
                ? new Pair(into, query, start, keyLength, Digits.Shared(value) ?? value.ToString(), kind)
                : Decoded(into, query, start, keyLength, value, kind)
        );
    }

    private static Pair Decoded(
        PairSource source,
        string keyText,
        int keyStart,
        int keyLength,
        ReadOnlySpan<char> value,
        PairKind kind
    )
    {
        var key = keyText.AsSpan(keyStart, keyLength);
        if (Escapes.AreIn(key))
        {
            keyText = Escapes.Decode(key);
            (keyStart, keyLength) = (0, keyText.Length);
        }

        return value.Contains(',')
            ? new CommaPair(source, keyText, keyStart, keyLength, value.ToString())
            : new Pair(source, keyText, keyStart, keyLength, Escapes.Decode(value), kind);
    }
}
