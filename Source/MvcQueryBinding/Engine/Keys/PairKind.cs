namespace MvcQueryBinding.Keys;

internal enum PairKind : byte
{
    Text,

    /// <summary>A key with no equals sign: <c>?verbose</c>.</summary>
    Bare,
    File,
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
