namespace MvcQueryBinding.Plans;

/// <summary>
/// A binding source of ours. To MVC it is greedy and has a binder of its own, so that it works in a stock action too and no value
/// provider can answer for it. To us its values have plans as any others do.
/// </summary>
internal class PlannedSource(string name, string? id = null)
    : BindingSource(id ?? name, name, isGreedy: true, isFromRequest: false)
{
    /// <summary>
    /// The source of a model that draws on the route, the body and the query. Sources are equal by their ids, and this one has that of
    /// <see cref="BindingSource.Custom"/> so that validation libraries know it. <see cref="IsRequest"/> tells the two apart.
    /// </summary>
    public static PlannedSource Request { get; } = new(nameof(Request), Custom.Id);

    public static bool IsRequest(BindingSource? source) => ReferenceEquals(source, Request);
}
