namespace MvcQueryBinding.Values;

/// <summary>What a comma means inside one value of a list.</summary>
internal enum CommaRule
{
    /// <summary>It cannot be part of the value, so it always separates.</summary>
    Separates,

    /// <summary>It separates in a URL, but in a form it may be the decimal mark.</summary>
    MayBeDecimalMark,

    /// <summary>It separates only if the whole value does not parse.</summary>
    WholeValueFirst,

    /// <summary>It may be part of the text, so the spelling and the options decide.</summary>
    Text,

    /// <summary>Nothing is known about the value, so it is kept as it was sent.</summary>
    Never,
}
