namespace MvcQueryBinding.ValueProviders;

/// <summary>A request has this feature if its query had a say in which endpoint it got.</summary>
/// <param name="Keys">The keys that the conditions of the path's endpoints name.</param>
internal sealed record RoutedQuery(string[] Keys)
{
    /// <summary>Whether no single endpoint fitted, so that the response is a 400.</summary>
    public bool IsRejected { get; init; }
}
