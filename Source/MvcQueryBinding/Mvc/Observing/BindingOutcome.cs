using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Observing;

/// <summary>What one binder, ours or MVC's, made of a model: its value, and what ModelState says of its members.</summary>
internal sealed class BindingOutcome
{
    private readonly HashSet<string> _recorded = [];

    /// <param name="slot">What was bound.</param>
    /// <param name="model">Its value.</param>
    /// <param name="prefix">Its ModelState key.</param>
    /// <param name="state">The ModelState, which may have the entries of other models too.</param>
    /// <param name="earlierErrors">The errors that were there before this model was bound.</param>
    public BindingOutcome(
        Slot slot,
        object? model,
        string prefix,
        ModelStateDictionary state,
        HashSet<ModelError>? earlierErrors = null
    )
    {
        // MVC passes an action's default in place of null.
        Model = model ?? slot.Defaults.Stated;
        Prefix = prefix;
        foreach (var (key, entry) in state)
        {
            var members = MemberPath.Along(slot, prefix, key);
            _recorded.UnionWith(members.Select(member => member.Name));
            if (members.Count > 0 && entry.Errors.Any(error => earlierErrors?.Contains(error) != true))
            {
                Refused.Add(members[^1]);
            }
        }
    }

    public object? Model { get; }

    public string Prefix { get; }

    public HashSet<MemberPath> Refused { get; } = [];

    /// <summary>Whether the binder found a value for the member, or for anything inside it.</summary>
    public bool HasRead(MemberPath member) => _recorded.Contains(member.Name);
}
