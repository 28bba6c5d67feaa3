namespace MvcQueryBinding.ApiExplorer;

/// <summary>
/// Edits an operation's list of parameters in place, so that those which stay keep their order and a new one stands where
/// the one that it replaces stood. ApiExplorer's descriptions and an OpenAPI document's parameters are both corrected with it.
/// </summary>
/// <typeparam name="TParameter">A parameter in either object model.</typeparam>
/// <param name="parameters">The list to edit.</param>
/// <param name="superseded">The parameters to remove in the end, unless they are placed before then.</param>
internal sealed class ParameterListEditor<TParameter>(IList<TParameter> parameters, IEnumerable<TParameter> superseded)
    where TParameter : class
{
    // These stay in the list until the end, because they mark the places for their replacements.
    private readonly HashSet<TParameter> _superseded = [.. superseded];
    private int _position;

    /// <summary>The parameters that will stay, as things stand.</summary>
    public IEnumerable<TParameter> Kept => parameters.Where(parameter => !_superseded.Contains(parameter));

    public void Supersede(IEnumerable<TParameter> more) => _superseded.UnionWith(more);

    /// <summary>Makes the place of an existing parameter the current one.</summary>
    public void MoveTo(TParameter existing) => _position = parameters.IndexOf(existing);

    public void MoveToEnd() => _position = parameters.Count;

    /// <summary>Keeps a parameter that is in the list, or inserts a new one at the current place. Either way, moves on by one.</summary>
    public void Place(TParameter parameter)
    {
        _superseded.Remove(parameter);
        if (!parameters.Contains(parameter))
        {
            parameters.Insert(_position, parameter);
        }

        _position++;
    }

    public void RemoveSuperseded()
    {
        for (var i = parameters.Count - 1; i >= 0; i--)
        {
            if (_superseded.Contains(parameters[i]))
            {
                parameters.RemoveAt(i);
            }
        }
    }
}
