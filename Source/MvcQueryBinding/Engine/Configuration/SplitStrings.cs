namespace MvcQueryBinding;

/// <summary>Which commas in a URL separate the elements of a list of strings.</summary>
public enum SplitStrings
{
    /// <summary>
    /// Splits <c>tags=a,b</c>. Does not split <c>tags=a,%20b</c>, <c>tags=a%2Cb</c>, <c>tags[]=a,b</c> or a repeated key.
    /// </summary>
    RawCommas,

    /// <summary>Every comma, encoded or not, in every spelling but a JSON array.</summary>
    Always,

    /// <summary>None.</summary>
    Never,
}
