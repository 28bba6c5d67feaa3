using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// MVC tries an object that no key addresses if one of its members has a header, a service or a binder of its own. Where
/// types refer to each other, trying every path would take exponential time, so one such search tries each of them once.
/// </summary>
internal sealed class KeylessObjects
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
