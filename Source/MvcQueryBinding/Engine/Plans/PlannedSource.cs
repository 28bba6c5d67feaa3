namespace MvcQueryBinding.Plans;

/// <summary>
/// A binding source of ours. To MVC it is greedy and has a binder of its own, so that it works in a stock action too and no value
/// provider can answer for it. To us its values have plans as any others do.
/// </summary>
internal class PlannedSource(string name) : BindingSource(name, name, isGreedy: true, isFromRequest: false)
{
    /// <summary>The source of a model that draws on the route, the body and the query.</summary>
    public static PlannedSource Request { get; } = new(nameof(Request));
}
