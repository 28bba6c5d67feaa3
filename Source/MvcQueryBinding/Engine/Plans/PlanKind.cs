namespace MvcQueryBinding.Plans;

/// <summary>How a type is sent. Each kind has a folder in <c>Kinds</c>.</summary>
internal enum PlanKind
{
    /// <summary>One text that a parser reads.</summary>
    Scalar,

    /// <summary>One upload, as the file or as its content.</summary>
    File,

    /// <summary>Named members.</summary>
    Object,
    List,
    Dictionary,

    /// <summary>Whatever shape the keys have, as for <c>object</c> or <c>JsonNode</c>.</summary>
    Untyped,

    /// <summary>A binder that is not ours reads it, so nothing is known of its keys.</summary>
    Foreign,
}
