namespace MvcQueryBinding.Keys;

/// <summary>What a <see cref="Pair"/> holds.</summary>
internal enum PairKind : byte
{
    /// <summary>An ordinary <c>key=value</c>.</summary>
    Text,

    /// <summary>A key with no equals sign: <c>?verbose</c>.</summary>
    Bare,

    /// <summary>An upload.</summary>
    File,

    /// <summary>A <c>null</c> inside a JSON value.</summary>
    JsonNull,

    /// <summary>A JSON object or array inside another one.</summary>
    JsonContainer,

    /// <summary><c>!x=v</c>, held under the key <c>x</c>.</summary>
    DefaultMarker,

    /// <summary><c>_x</c>, held under the key <c>x</c>.</summary>
    ResetMarker,

    /// <summary>No value: it stands for whatever one of the app's value providers holds under this key.</summary>
    Placeholder,
}
