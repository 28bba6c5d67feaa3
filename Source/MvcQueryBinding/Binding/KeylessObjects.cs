using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// MVC tries an object that no key addresses if one of its members has a header, a service or a binder of its own. Where
/// types refer to each other, trying every path would take exponential time, so one such search tries each type once.
/// </summary>
internal sealed class KeylessObjects
{
    private readonly HashSet<Plan> _tried = [];
    private readonly Stack<int> _refusalsAtEntry = [];
    private int _refusals;

    public bool TryEnter(Plan plan)
    {
        if (!_tried.Add(plan))
        {
            _refusals++;
            return false;
        }

        _refusalsAtEntry.Push(_refusals);
        return true;
    }

    public void Leave(Plan plan, bool gotValue)
    {
        var metTypeAgain = _refusalsAtEntry.Pop() != _refusals;
        if (_refusalsAtEntry.Count == 0)
        {
            _tried.Clear();
        }
        else if (gotValue && !metTypeAgain)
        {
            // A second member of this type gets its value too.
            _tried.Remove(plan);
        }
    }
}
