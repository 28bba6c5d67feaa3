namespace MvcQueryBinding.Keys;

/// <summary>
/// Splits one text into trimmed values, and skips the empty ones. Lists, flags and sort orders use it. The values can be
/// counted before any string is made, so that a list can check its limit first.
/// </summary>
/// <param name="text">The whole text.</param>
/// <param name="delimiter">What stands between the values.</param>
internal readonly struct DelimitedValues(string text, char delimiter)
{
    /// <summary>Whether the text is still percent-encoded, so that <c>%2C</c> differs from a comma.</summary>
    public bool IsEncoded { get; init; }

    /// <summary>Whether a delimiter that a space follows is text, as in <c>Doe, Jane</c>.</summary>
    public bool KeepsDelimiterBeforeSpace { get; init; }

    public int Count()
    {
        var count = 0;
        var position = 0;
        while (!ReadRawValue(ref position).IsEmpty)
        {
            count++;
        }

        return count;
    }

    public string? First()
    {
        var position = 0;
        return ReadValue(ref position);
    }

    public IEnumerator<string> GetEnumerator()
    {
        var position = 0;
        while (ReadValue(ref position) is { } value)
        {
            yield return value;
        }
    }

    /// <summary>The next value that is not empty after decoding, or null at the end of the text.</summary>
    private string? ReadValue(ref int position)
    {
        while (true)
        {
            var raw = ReadRawValue(ref position);
            if (raw.IsEmpty)
            {
                return null;
            }

            var value = IsEncoded ? Escapes.Decode(raw).Trim() : raw.ToString();
            if (value.Length > 0)
            {
                return value;
            }
        }
    }

    /// <summary>The next value as it stands in the text. It is empty only at the end of the text.</summary>
    private ReadOnlySpan<char> ReadRawValue(ref int position)
    {
        while (position < text.Length)
        {
            var end = FindEndOfValue(position);
            var value = text.AsSpan(position..end).Trim();
            position = end + 1;
            if (!value.IsEmpty)
            {
                return value;
            }
        }

        return [];
    }

    private int FindEndOfValue(int start)
    {
        var end = text.IndexOf(delimiter, start);
        while (KeepsDelimiterBeforeSpace && end >= 0 && StartsWithSpace(text.AsSpan(end + 1)))
        {
            end = text.IndexOf(delimiter, end + 1);
        }

        return end < 0 ? text.Length : end;
    }

    private bool StartsWithSpace(ReadOnlySpan<char> rest)
    {
        if (rest is [' ', ..])
        {
            return true;
        }

        return IsEncoded && rest is ['+', ..] or ['%', '2', '0', ..];
    }
}
