namespace MvcQueryBinding.Binding;

/// <summary>What was sent under the very key of an object or dictionary, weakest first.</summary>
internal enum OwnValue
{
    None,
    Empty,
    Null,
    Json,
    Failed,
}
