namespace MvcQueryBinding.Keys;

/// <summary>What <see cref="JsonText"/> has found in a text that it was asked to parse.</summary>
internal enum JsonVerdict
{
    Valid,
    Malformed,
    TooDeep,
    TooManyValues,
}
