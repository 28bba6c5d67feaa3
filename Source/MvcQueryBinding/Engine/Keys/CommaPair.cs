namespace MvcQueryBinding.Keys;

/// <summary>A pair whose value was sent with a raw comma. It keeps the encoded text, where <c>%2C</c> still differs from it.</summary>
internal sealed class CommaPair(PairSource source, string keyText, int keyStart, int keyLength, string encodedValue)
    : Pair(
        source,
        keyText,
        keyStart,
        keyLength,
        Escapes.AreIn(encodedValue) ? Escapes.Decode(encodedValue) : encodedValue,
        PairKind.Text
    )
{
    public string EncodedValue => encodedValue;

    public override Pair Rekeyed(PairSource into, string key) => new CommaPair(into, key, 0, key.Length, encodedValue);

    public override DelimitedValues? SplitAtRawCommas() =>
        new DelimitedValues(encodedValue, ',') { IsEncoded = true, KeepsProse = true };
}
