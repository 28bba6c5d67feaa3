using System.Collections;
using MvcQueryBinding.Pagination;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>Reads from a model what a client would have to send to get it.</summary>
internal sealed class ModelReader(PlanCatalog catalog)
{
    public Written Read(object model) => Read(catalog.PlanFor(model.GetType(), default), model, null, 0);

    /// <summary>The members that come from the route, for a link.</summary>
    public IEnumerable<(string Name, string? Text)> RouteValues(object model) =>
        (catalog.PlanFor(model.GetType(), default) as ObjectPlan)
            ?.Layout.Members.Where(member => member.Slot.Source == BindingSource.Path && member.Getter is not null)
            .Select(member => (member.Name.Declared, Read(member.Slot.Plan, member.Getter!(model), null, 1)))
            .Select(entry =>
                (
                    entry.Declared,
                    entry.Item2.Children is { } items ? string.Join(',', items.Select(item => item.Value.Text)) : entry.Item2.Text
                )
            ) ?? [];

    /// <summary>Whether a member can be sent in a query at all.</summary>
    public static bool IsInQuery(Slot slot) =>
        (slot.Source is null || slot.Source == BindingSource.Query || slot.Source == BindingSource.Custom)
        && !slot.Plan.TakesFiles
        && slot.Plan is not FilePlan;

    /// <param name="plan">The plan of the value's slot.</param>
    /// <param name="value">The value.</param>
    /// <param name="before">What the slot holds before binding. An object there is updated in place, so it supplies the defaults.</param>
    /// <param name="depth">How deep the slot lies.</param>
    public Written Read(Plan? plan, object? value, object? before, int depth)
    {
        if (plan is null || depth > catalog.Settings.MaxDepth)
        {
            throw new NotSupportedException(
                plan is null
                    ? $"The collection '{value?.GetType()}' cannot be bound, and so cannot be written."
                    : $"The model contains itself, or is nested more than {catalog.Settings.MaxDepth} levels deep."
            );
        }

        if (value is null || (plan is ListPlan { Shape: var shape } && shape.IsUnset(value)))
        {
            return new(plan);
        }

        return (plan, value) switch
        {
            (_, PageRequest page) => Read(catalog.PlanFor(typeof(PageFields), default), PageFields.Of(page), null, depth),
            (ForeignPlan, byte[] bytes) => new(plan, Convert.ToBase64String(bytes)),

            // What the app's own binder reads is not known. The type's usual spelling is the best guess.
            (ForeignPlan, _) => Read(catalog.PlanFor(plan.Type, default), value, null, depth),
            (ScalarPlan, _) when plan.Type == typeof(object) && value.GetType() != typeof(object) => Read(
                catalog.PlanFor(value.GetType(), default),
                value,
                null,
                depth
            ),
            (ScalarPlan scalar, _) => new(plan, scalar.Parser.Format(value)),
            (ListPlan list, IEnumerable elements) => new(
                plan,
                null,
                [.. elements.Cast<object?>().Select(element => ("", Read(list.Element.Plan, element, null, depth + 1)))]
            ),
            (DictionaryPlan { KeyParser: { } keys } dictionary, _) => new(
                plan,
                null,
                [
                    .. dictionary
                        .Shape.Entries(value)
                        .Select(entry => (keys.Format(entry.Key), Read(dictionary.Value.Plan, entry.Value, null, depth + 1))),
                ]
            ),
            (ObjectPlan model, _) => new(plan, null, [.. Members(model, value, before, depth)]),
            _ => throw new NotSupportedException($"'{plan.Type}' cannot be written to a query."),
        };
    }

    private IEnumerable<(string, Written)> Members(ObjectPlan plan, object model, object? before, int depth)
    {
        var layout = plan.Layout;
        var updated = layout.IsPositionalRecord ? null : before;
        var sample = new Lazy<object?>(layout.Sample);
        foreach (
            var member in layout.Members.Where(member =>
                IsInQuery(member.Slot) && layout.Filter?.PropertyFilter?.Invoke(member.Filtered) != false
            )
        )
        {
            if (member.Getter is not { } get)
            {
                // A property that can only be set holds nothing to write.
                if (member.Argument < 0)
                {
                    continue;
                }

                throw new NotSupportedException(
                    $"'{plan.Type}' has no property that gives back its constructor's '{member.Name.InCode}', so it cannot be written."
                );
            }

            if (!layout.CanReceive(member))
            {
                continue;
            }

            var initial = updated is not null
                ? get(updated)
                : member.Slot.ValueWhenAbsent(member.Argument < 0 && sample.Value is { } fresh ? get(fresh) : null);
            var written = Read(member.Slot.Plan, get(model), initial, depth + 1);
            if (
                ((member.Slot.IsBindRequired || member.MustBePresent) && !written.IsNull)
                || !written.SameAs(Read(member.Slot.Plan, initial, initial, depth + 1))
            )
            {
                yield return (member.Name.Written, written);
            }
        }
    }
}
