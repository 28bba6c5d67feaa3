namespace MvcQueryBinding.Binding;

/// <summary>What was sent under the own key of an object or dictionary. Of several values, the one listed last here wins.</summary>
internal enum OwnValue
{
    /// <summary>Nothing, or nothing that counts.</summary>
    None,

    /// <summary>A blank, as in <c>price=</c>.</summary>
    Empty,

    /// <summary><c>price=null</c>.</summary>
    Null,

    /// <summary>A JSON object, whose members are now among the pairs.</summary>
    Json,

    /// <summary>A value that was rejected.</summary>
    Failed,
}
