namespace MvcQueryBinding;

/// <summary>Why a value was rejected.</summary>
public enum QueryErrorCode
{
    /// <summary>A value that must be present is missing or empty.</summary>
    Required,

    /// <summary>The text is not a value of the member's type.</summary>
    TypeMismatch,

    /// <summary>A validator, constructor or setter rejected the value.</summary>
    Validation,

    /// <summary>The request is over one of the configured limits.</summary>
    LimitExceeded,

    /// <summary>The key addresses no member, and unknown keys are rejected.</summary>
    UnknownKey,

    /// <summary>The key or the JSON text does not have a shape that fits the member.</summary>
    Malformed,
}
