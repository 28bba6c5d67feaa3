namespace MvcQueryBinding.Keys;

/// <summary>The trimmed pieces of a value that are not empty. They can be counted before any is cut out.</summary>
/// <param name="text">The value.</param>
/// <param name="delimiter">What stands between pieces.</param>
internal readonly struct DelimitedValues(string text, char delimiter)
{
    /// <summary>Whether the text is still percent-encoded, so that <c>%2C</c> differs from a comma.</summary>
    public bool IsEncoded { get; init; }

    /// <summary>Whether a delimiter that a space follows is text, as in <c>Doe, Jane</c>.</summary>
    public bool KeepsProse { get; init; }

    public int Count()
    {
        var (count, at) = (0, 0);
        while (!Next(ref at).IsEmpty)
        {
            count++;
        }

        return count;
    }

    public string? First()
    {
        var at = 0;
        return Cut(ref at);
    }

    public IEnumerator<string> GetEnumerator()
    {
        var at = 0;
        while (Cut(ref at) is { } piece)
        {
            yield return piece;
        }
    }

    private string? Cut(ref int at)
    {
        while (Next(ref at) is { IsEmpty: false } piece)
        {
            if ((IsEncoded ? Escapes.Decode(piece).Trim() : piece.ToString()) is [_, ..] cut)
            {
                return cut;
            }
        }

        return null;
    }

    private ReadOnlySpan<char> Next(ref int at)
    {
        while (at < text.Length)
        {
            var end = text.IndexOf(delimiter, at);
            while (KeepsProse && end >= 0 && StartsWithSpace(text.AsSpan(end + 1)))
            {
                end = text.IndexOf(delimiter, end + 1);
            }

            end = end < 0 ? text.Length : end;
            var piece = text.AsSpan(at..end).Trim();
            at = end + 1;
            if (!piece.IsEmpty)
            {
                return piece;
            }
        }

        return default;
    }

    private bool StartsWithSpace(ReadOnlySpan<char> rest) =>
        rest is [' ', ..] || (IsEncoded && rest is ['+', ..] or ['%', '2', '0', ..]);
}
