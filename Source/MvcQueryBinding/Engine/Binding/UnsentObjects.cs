using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Limits the search for objects that the request has no key for. MVC still creates such an object if one of its members comes
/// from a header, a service or a binder of its own. Where types refer to each other, trying every path would take exponential
/// time, so one search tries each type once.
/// </summary>
internal sealed class UnsentObjects
{
    private readonly HashSet<Plan> _tried = [];
    private int _depth;

    /// <summary>The types of the objects that are being bound. MVC would go on for ever if it tried one of them again further in.</summary>
    public Stack<Plan> Ancestors { get; } = [];

    public bool TryEnter(Plan plan)
    {
        if (plan.ContainsItself && !_tried.Add(plan))
        {
            return false;
        }

        _depth++;
        return true;
    }

    public void Leave()
    {
        _depth--;
        if (_depth == 0)
        {
            _tried.Clear();
        }
    }
}
