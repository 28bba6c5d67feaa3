using Microsoft.AspNetCore.Routing;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>Sorts the values of a link's models into the path and the query, under the names that the target reads.</summary>
internal sealed class LinkValues(LinkTarget target, PlanCatalog catalog, QuerySpeller query, RouteValueDictionary route)
{
    private readonly ModelReader _reader = new(catalog, usesDeclaredNames: target.IsStock);

    public void Add(object[] models)
    {
        var parameters = new List<BoundParameter?>();
        foreach (var model in models)
        {
            parameters.Add(target.ParametersFor(model).FirstOrDefault(parameter => !parameters.Contains(parameter)));
        }

        foreach (var (model, parameter) in models.Zip(parameters))
        {
            if (parameter is null)
            {
                AddByName(model);
            }
            else
            {
                AddAsParameter(model, parameter);
            }
        }
    }

    /// <summary>The model is what the parameter will hold, so its type's defaults are the target's.</summary>
    private void AddAsParameter(object model, BoundParameter parameter)
    {
        var slot = parameter.Slot;
        var name = parameter.GivenName ?? _reader.NameOf(slot.Name!);
        if (
            target.IsInRoute(parameter.GivenName ?? slot.Name!.Declared, parameter.Source)
            && slot.Plan.ElementOrSelf.Parser is not null
        )
        {
            AddToRoute(parameter.GivenName ?? slot.Name!.Declared, slot, slot.Plan, model);
            return;
        }

        var written = _reader.Read(slot, slot.Plan, model, null, 0);
        if (written.Plan is not (ObjectPlan or DictionaryPlan))
        {
            query.Add("", name, written);
            return;
        }

        var inRoute = AddRouteMembers(model, parameter);
        written = written with { Children = written.Children?.Where(child => !inRoute.Contains(child.Name)).ToArray() };
        query.AddModel(parameter.GivenName ?? (NeedsPrefix(parameter, written) ? name : ""), written);
    }

    /// <summary>Returns the names of the members that the query need not carry.</summary>
    private HashSet<string> AddRouteMembers(object model, BoundParameter parameter)
    {
        var names = new HashSet<string>();
        foreach (var member in MembersOf(model))
        {
            var key = ModelNames.CreatePropertyModelName(parameter.GivenName, member.Name.Declared);
            if (
                member.Slot.Plan.ElementOrSelf.Parser is not null
                && target.IsInRoute(key, member.Slot.Source ?? parameter.Source)
            )
            {
                AddToRoute(key, member.Slot, member.Slot.Plan, member.PeekIn(model));
                names.Add(_reader.NameOf(member.Name));
            }
        }

        return names;
    }

    /// <summary>Without a prefix, a key would also reach another parameter, or make the parameter's name look like a prefix.</summary>
    private bool NeedsPrefix(BoundParameter parameter, Written model)
    {
        bool IsShared(BoundParameter other, string name) =>
            Segment.SameName(other.GivenName ?? other.Slot.Name!.Declared, name)
            || (other.GivenName is null && other.Slot.Plan.Children.Any(member => Segment.SameName(member.Name?.Written, name)));

        var others = target.Parameters.Where(other => other != parameter && other.Source != BindingSource.Path).ToArray();
        return (model.Children ?? []).Any(child =>
            (Segment.SameName(parameter.Slot.Name!.Declared, child.Name) && child.Value.Children is not null)
            || Array.Exists(others, other => IsShared(other, child.Name))
        );
    }

    /// <summary>The target has no parameter of the model's type, so the model's own defaults say nothing.</summary>
    private void AddByName(object model)
    {
        var plan = _reader.PlanOf(model);
        if (plan is not ObjectPlan || model is PageRequest)
        {
            query.AddModel("", _reader.ReadModel(model));
            return;
        }

        if (_reader.ListedBy(model) is { Discriminator: var discriminator } listed)
        {
            query.Add("", discriminator.Name!.Written, new(discriminator.Plan, listed.VariantOf(model)!.Name));
        }

        var defaults = new MemberDefaults((ObjectPlan)plan, model, updated: null);
        foreach (
            var member in MembersOf(model)
                .Where(one => one.Slot.Source == BindingSource.Path || ModelReader.IsInQuery(one.Slot, one.Slot.Source))
        )
        {
            var key = target.KeyFor(member.Name.Declared) ?? new(member.Slot, member.Slot.Source, Owner: null);
            AddByName(member, ObjectReader.ValueOf(member, model), key, defaults);
        }
    }

    private void AddByName(Member member, object? value, TargetKey key, MemberDefaults ownDefaults)
    {
        var prefix = key.Owner?.GivenName ?? "";
        var fitsTarget = value is null || key.Slot.Plan.Type.IsInstanceOfType(value);
        var (slot, plan) = fitsTarget
            ? (key.Slot, key.Slot.Plan)
            : (null, _reader.PlanOf(value!, null, PlanHints.Of(key.Slot.Declaration)));
        var variable = ModelNames.CreatePropertyModelName(prefix, key.GivenName ?? key.Slot.Name!.Declared);
        if (target.IsInRoute(variable, key.Source))
        {
            AddToRoute(variable, slot, plan, value);
            return;
        }

        if (IsBetterLeftOut(key, value))
        {
            return;
        }

        var written = _reader.Read(slot, plan, value, null, 1);
        if (written.IsLeftOut || (written.HasProblem && ownDefaults.IsLeftByConstructor(member, value)))
        {
            return;
        }

        if (value is PageRequest && key is { Owner: null, GivenName: null, Slot.IsMember: false })
        {
            query.AddModel("", written);
            return;
        }

        query.Add(prefix, key.GivenName ?? _reader.NameOf(key.Slot.Name!), written);
    }

    /// <summary>A null only has to be sent to clear a default, and a blank would be refused where null is.</summary>
    private static bool IsBetterLeftOut(TargetKey key, object? value)
    {
        if (key.Slot.Plan.IsNull(value))
        {
            return !key.Slot.IsMarkedNullable || key.Default is null;
        }

        return value is "" && key.Slot.IsMarkedNonNull && key.Default is "";
    }

    private void AddToRoute(string variable, Slot? slot, Plan plan, object? value)
    {
        var written = _reader.ReadAsValue(slot, plan, value).Checked(variable);
        route.TryAdd(
            variable,
            written.Children is { } items ? string.Join(',', items.Select(item => item.Value.Text)) : written.Text
        );
    }

    private IEnumerable<Member> MembersOf(object model) =>
        model is not PageRequest && _reader.PlanOf(model) is ObjectPlan plan
            ? ObjectReader.BindableMembers(plan.Layout, model)
            : [];
}
