namespace MvcQueryBinding.Keys;

/// <summary>The result of <see cref="JsonText.Parse"/>.</summary>
internal enum JsonVerdict
{
    Valid,
    Malformed,
    TooDeep,
    TooManyValues,
}
