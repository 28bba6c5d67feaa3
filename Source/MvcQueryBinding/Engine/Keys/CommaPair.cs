namespace MvcQueryBinding.Keys;

/// <summary>
/// A pair whose value was sent with a raw comma. <see cref="QueryParser"/> makes it, and it keeps the encoded text, because
/// only there can a list tell a raw comma from <c>%2C</c>.
/// </summary>
internal sealed class CommaPair(PairSource source, string keyText, int keyStart, int keyLength, string encodedValue)
    : Pair(source, keyText, keyStart, keyLength, Decode(encodedValue), PairKind.Text)
{
    public string EncodedValue => encodedValue;

    public override Pair Rekeyed(PairSource into, string key) => new CommaPair(into, key, keyStart: 0, key.Length, encodedValue);

    public override DelimitedValues? SplitAtRawCommas() =>
        new DelimitedValues(encodedValue, ',') { IsEncoded = true, KeepsDelimiterBeforeSpace = true };

    private static string Decode(string text) => Escapes.AreIn(text) ? Escapes.Decode(text) : text;
}
