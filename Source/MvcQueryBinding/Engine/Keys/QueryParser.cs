namespace MvcQueryBinding.Keys;

/// <summary>
/// Reads a raw query into pairs in one pass, for the query's value provider and for matrix variables. It never throws, and a
/// pair without a key is skipped.
/// </summary>
internal static class QueryParser
{
    private const int NotFound = -1;

    /// <summary>Counts the pairs, so that a query over the limit is rejected before anything is allocated for it.</summary>
    public static int CountPairs(string query)
    {
        var text = query.AsSpan(StartOfPairs(query)).Trim('&');
        var count = text.IsEmpty ? 0 : text.Count('&') + 1;

        // Two separators in a row have no pair between them.
        var gap = text.IndexOf("&&");
        while (gap >= 0)
        {
            count--;
            text = text[(gap + 1)..];
            gap = text.IndexOf("&&");
        }

        return count;
    }

    /// <summary>Adds the pairs of <paramref name="query"/>. Matrix variables pass a semicolon as the separator.</summary>
    public static void Parse(string query, PairSource into, char separator = '&')
    {
        var start = StartOfPairs(query);
        var equalsSign = NotFound;
        var needsDecoding = false;
        var isKeySettled = false;
        foreach (var position in new Delimiters(query))
        {
            if (query[position] == separator)
            {
                AddPair(into, query, start, equalsSign, position, needsDecoding);
                start = position + 1;
                equalsSign = NotFound;
                needsDecoding = false;
                isKeySettled = false;
            }
            else if (query[position] != '=')
            {
                needsDecoding = true;
            }
            else if (equalsSign == NotFound)
            {
                equalsSign = position;
            }
            else if (!isKeySettled && EndsWithClosingBracket(query.AsSpan(equalsSign..position)))
            {
                // In price[>=]=23 the first equals sign is part of the key.
                if (Segment.IsLeftOpen(Escapes.Decode(query.AsSpan(start..equalsSign))))
                {
                    equalsSign = position;
                }

                isKeySettled = true;
            }
        }

        AddPair(into, query, start, equalsSign, query.Length, needsDecoding);
    }

    private static int StartOfPairs(string query) => query.StartsWith('?') ? 1 : 0;

    private static bool EndsWithClosingBracket(ReadOnlySpan<char> text) => text is [.., ']'] or [.., '%', '5', 'D' or 'd'];

    private static void AddPair(PairSource source, string query, int start, int equalsSign, int end, bool needsDecoding)
    {
        var hasValue = equalsSign != NotFound;
        var keyEnd = hasValue ? equalsSign : end;
        var keyLength = keyEnd - start;
        if (keyLength == 0)
        {
            return;
        }

        var kind = hasValue ? PairKind.Text : PairKind.Bare;
        var value = hasValue ? query.AsSpan((equalsSign + 1)..end) : [];
        if (needsDecoding)
        {
            source.Add(CreateDecodedPair(source, query, start, keyLength, value, kind));
            return;
        }

        source.Add(new Pair(source, query, start, keyLength, Digits.ToSharedString(value), kind));
    }

    private static Pair CreateDecodedPair(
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
            keyStart = 0;
            keyLength = keyText.Length;
        }

        if (value.Contains(','))
        {
            return new CommaPair(source, keyText, keyStart, keyLength, value.ToString());
        }

        return new Pair(source, keyText, keyStart, keyLength, Escapes.Decode(value), kind);
    }
}
