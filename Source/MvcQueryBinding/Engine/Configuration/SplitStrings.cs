namespace MvcQueryBinding;

/// <summary>Which commas in a URL separate the elements of a list of strings.</summary>
public enum SplitStrings
{
    /// <summary>A raw comma in a lone value under a plain key: <c>tags=a,b</c>, but not <c>tags=a,%20b</c>, <c>tags=a%2Cb</c> or <c>tags[]=a,b</c>.</summary>
    RawCommas,

    /// <summary>Every comma, encoded or not, in every spelling but a JSON array.</summary>
    Always,

    /// <summary>None.</summary>
    Never,
}
