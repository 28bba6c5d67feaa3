using Microsoft.AspNetCore.Routing;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>Sorts the values of a link's models into the path and the query, under the names that the target reads.</summary>
internal sealed class LinkValues(LinkTarget target, RouteValueDictionary route)
{
    private readonly ModelWriter _writer = new(target.Catalog, isForStock: target.IsStock);

    /// <summary>The parameters that have been given a whole model.</summary>
    private readonly HashSet<BoundParameter> _filled = [];

    /// <summary>The object parameters that the caller has named, as in <c>new { filter }</c>. They keep that name as a prefix.</summary>
    private readonly HashSet<BoundParameter> _named = [];
    private readonly List<Entry> _entries = [];

    /// <summary>The route values that the caller has given outside any model. No model overrides those.</summary>
    private readonly HashSet<string> _givenRouteValues = new(route.Keys, StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<Slot, Written> _matrix = [];

    public IReadOnlyDictionary<Slot, Written> Matrix => _matrix;

    /// <summary>Adds a model's values. They override those of earlier models, as in <c>filter, new { page = 3 }</c>.</summary>
    public void Add(object model)
    {
        var parameters = target.ParametersFor(model).ToArray();
        if (
            (Array.Find(parameters, candidate => !_filled.Contains(candidate)) ?? parameters.LastOrDefault(CanBeFilledAgain)) is
            { } parameter
        )
        {
            _filled.Add(parameter);
            AddMatrixMembers(model);
            AddAsParameter(model, parameter);
            return;
        }

        if (target.Matrix?.Variables.FirstOrDefault(variable => LinkTarget.IsPlanOf(variable.Plan, model)) is { } whole)
        {
            SetMatrixValue(whole, _writer.Write(whole, model));
            return;
        }

        AddMatrixMembers(model);

        if (NamedValue.AllIn(model, _writer) is not { } values)
        {
            _entries.Add(new(Owner: null, "", _writer.WriteModel(model)));
            return;
        }

        foreach (var value in values)
        {
            AddByName(value);
        }
    }

    /// <summary>Call this after the last model has been added. Only then is it known which parameters need their names as prefixes.</summary>
    public void WriteTo(QuerySpeller query)
    {
        foreach (var (owner, name, value) in _entries)
        {
            if (name.Length == 0)
            {
                query.AddModel(PrefixOf(owner), value);
            }
            else
            {
                query.Add(PrefixOf(owner), name, value);
            }
        }
    }

    /// <summary>A second dictionary adds its entries by name, and so keeps those of the first.</summary>
    private static bool CanBeFilledAgain(BoundParameter parameter) => !parameter.Slot.Plan.IsDictionary;

    private void AddMatrixMembers(object model)
    {
        foreach (
            var member in NamedValue.MembersOf(model, _writer).Where(member => member.Slot.Source == FromMatrixAttribute.Source)
        )
        {
            TryAddToMatrix(new NamedValue(member.Name.Declared, member.Name.Declared, member.Slot, member.PeekIn(model)));
        }
    }

    private bool TryAddToMatrix(NamedValue value)
    {
        if (target.Matrix?.VariableFor(value.Name) is not { } variable)
        {
            return false;
        }

        SetMatrixValue(variable, value.WriteFor(variable, _writer, depth: 1));
        return true;
    }

    private void SetMatrixValue(Slot variable, Written? value)
    {
        _matrix.Remove(variable);
        if (value is { IsNull: false, Children: null or { Count: > 0 } })
        {
            _matrix[variable] = value;
        }
    }

    /// <summary>Adds a model of a parameter's own type. Members that have their defaults are left out, since the target has the same.</summary>
    private void AddAsParameter(object model, BoundParameter parameter)
    {
        var slot = parameter.Slot;
        _entries.RemoveAll(entry => entry.Owner == parameter);
        if (TryAddToRoute(TargetKey.Of(parameter), slot.Plan, model))
        {
            return;
        }

        var written = _writer.Write(slot, model, depth: 0);
        if (written.Plan.IsDictionary)
        {
            _entries.Add(new Entry(parameter, Name: "", written));
            return;
        }

        if (written.IsLeftOut)
        {
            Remove(owner: null, NameOf(parameter));
            return;
        }

        if (!written.Plan.IsObject)
        {
            Set(owner: null, NameOf(parameter), written);
            return;
        }

        if (slot.Plan.IsForeign)
        {
            // Earlier values for the keys of a page request have no owner, since those keys are not known as members.
            _entries.RemoveAll(entry =>
                entry.Owner is null && written.Plan.Children.Any(member => member.Name?.Matches(entry.Name) == true)
            );
        }

        var inRoute = new HashSet<string>();
        foreach (var member in NamedValue.MembersOf(model, _writer))
        {
            if (TryAddToRoute(TargetKey.Of(parameter, member.Slot), member.Slot.Plan, member.PeekIn(model)))
            {
                inRoute.Add(_writer.NameOf(member.Name));
            }
        }

        foreach (var (name, value) in written.ThrowIfUnwritable("").Children!.Where(child => !inRoute.Contains(child.Name)))
        {
            Set(parameter, name, value);
        }
    }

    /// <summary>Adds one member of a model for which the target has no parameter. The target does not share that model's defaults.</summary>
    private void AddByName(NamedValue value)
    {
        var known = target.KeyFor(value.Name);
        if (known is null && TryAddToMatrix(value))
        {
            return;
        }

        var key = known ?? new(value.Slot, value.Slot.Source, Owner: null) { GivenName = value.Key };
        if (TryAddToRoute(key, value.PlanFor(key.Slot, _writer), value.Value))
        {
            return;
        }

        var name = key.GivenName ?? _writer.NameOf(key.Slot.Name!);
        if (value.WriteFor(key.Slot, _writer, depth: 1) is not { } written)
        {
            _entries.RemoveAll(entry => key.Parameter is { Slot.Plan.IsForeign: false } && entry.Owner == key.Parameter);
            Remove(key.Owner, name);
            return;
        }

        if (key.Parameter is { } parameter && written is { Plan.IsObject: true, Children: { } members })
        {
            _named.Add(parameter);
            foreach (var member in members)
            {
                Set(parameter, member.Name, member.Value);
            }

            return;
        }

        Set(key.Owner, name, written);
    }

    private void Set(BoundParameter? owner, string name, Written value)
    {
        Remove(owner, name);
        _entries.Add(new(owner, name, value));
    }

    /// <summary>The keys of a page request and of a dictionary are not known as members, so a value without an owner overrides those too.</summary>
    private void Remove(BoundParameter? owner, string name)
    {
        bool IsOwner(BoundParameter? other) =>
            other == owner || (owner is null && other is { GivenName: null, Slot.Plan.IsObject: false });

        _entries.RemoveAll(entry => IsOwner(entry.Owner) && entry.Name == name);
        for (var i = 0; i < _entries.Count; i++)
        {
            if (_entries[i] is { Name: "", Value.Children: { } children } whole && IsOwner(whole.Owner))
            {
                _entries[i] = whole with
                {
                    Value = whole.Value with { Children = [.. children.Where(child => child.Name != name)] },
                };
            }
        }
    }

    private void SetRouteValue(string variable, string? text)
    {
        if (!_givenRouteValues.Contains(variable))
        {
            route[variable] = text;
        }
    }

    private bool TryAddToRoute(TargetKey key, Plan plan, object? value)
    {
        if (plan.ElementOrSelf.Parser is null && value is not null)
        {
            return false;
        }

        if (target.IsInRoute(key))
        {
            var written = _writer.WriteAsValue(plan, value).ThrowIfUnwritable(key.Variable);
            var text = written.Children is { } items ? string.Join(',', items.Select(item => item.Value.Text)) : written.Text;
            SetRouteValue(key.Variable, text);
            return true;
        }

        // An optional variable is cleared, or routing would reuse the current request's value, and that would win over the query.
        if (target.MayBeInRoute(key))
        {
            SetRouteValue(key.Variable, null);
        }

        return false;
    }

    private string NameOf(BoundParameter parameter) => parameter.GivenName ?? _writer.NameOf(parameter.Slot.Name!);

    private string PrefixOf(BoundParameter? owner)
    {
        if (owner is null)
        {
            return "";
        }

        var needsPrefix =
            owner.GivenName is not null
            || _named.Contains(owner)
            || _entries.Exists(entry => entry.Owner == owner && WouldBeMisread(owner, entry));
        return needsPrefix ? NameOf(owner) : "";
    }

    /// <summary>Without a prefix, a key may also reach another parameter, or make its own parameter's name look like a prefix.</summary>
    private bool WouldBeMisread(BoundParameter owner, Entry entry)
    {
        var startsWithOwnName = Segment.SameName(NameOf(owner), entry.Name) && entry.Value.Children is not null;
        return startsWithOwnName || target.HasOtherReader(owner, entry.Name);
    }

    /// <summary>A part of the query.</summary>
    /// <param name="Owner">The parameter that it is a member of, if any.</param>
    /// <param name="Name">Its key. It is empty for a whole model that has keys of its own.</param>
    /// <param name="Value">What is sent.</param>
    private sealed record Entry(BoundParameter? Owner, string Name, Written Value);
}
