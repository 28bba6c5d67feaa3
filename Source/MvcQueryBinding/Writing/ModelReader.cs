using System.Collections;
using MvcQueryBinding.Pagination;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>Reads from a model what a client would have to send to get it.</summary>
internal sealed class ModelReader(PlanCatalog catalog)
{
    public Written Read(object model) => Read(catalog.PlanFor(model.GetType(), default), model, null, 0);

    /// <summary>The members that come from the route, for a link.</summary>
    public IEnumerable<(string Name, string? Text)> RouteValues(object model)
    {
        var members = (catalog.PlanFor(model.GetType(), default) as ObjectPlan)?.Layout.Members ?? [];
        foreach (var member in members.Where(member => member.Slot.Source == BindingSource.Path && member.Getter is not null))
        {
            var value = Read(member.Slot.Plan, member.Getter!(model), null, 1);
            yield return (
                member.Name.Declared,
                value.Children is { } items ? string.Join(',', items.Select(item => item.Value.Text)) : value.Text
            );
        }
    }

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

        if (plan.IsNull(value))
        {
            return new(plan);
        }

        Written Inner(Slot slot, object? inner) => Read(slot.Plan, inner, null, depth + 1);
        Written As(Type type, object same) => Read(catalog.PlanFor(type, default), same, null, depth);
        Written Composite(IEnumerable<(string, Written)> children) => new(plan, null, [.. children]);

        return (plan, value) switch
        {
            (_, PageRequest page) => As(typeof(PageFields), PageFields.Of(page)),
            (ForeignPlan, byte[] bytes) => new(plan, Convert.ToBase64String(bytes)),

            // What the app's own binder reads is not known. The type's usual spelling is the best guess.
            (ForeignPlan, _) => As(plan.Type, value),
            (ScalarPlan, _) when plan.Type == typeof(object) && value.GetType() != typeof(object) => As(value.GetType(), value),
            (ScalarPlan scalar, _) => new(plan, scalar.Parser.Format(value)),
            (ListPlan list, IEnumerable elements) => Composite(
                elements.Cast<object?>().Select(element => ("", Inner(list.Element, element)))
            ),
            (DictionaryPlan { KeyParser: { } keys } map, _) => Composite(
                map.Shape.Entries(value).Select(entry => (keys.Format(entry.Key), Inner(map.Value, entry.Value)))
            ),
            (ObjectPlan model, _) => Composite(Members(model, value, before, depth)),
            _ => throw new NotSupportedException($"'{plan.Type}' cannot be written to a query."),
        };
    }

    private IEnumerable<(string, Written)> Members(ObjectPlan plan, object model, object? before, int depth)
    {
        var layout = plan.Layout;
        var updated = layout.IsPositionalRecord ? null : before;
        var sample = new Lazy<object?>(layout.Sample);
        var filter = layout.Filter?.PropertyFilter;
        foreach (var member in layout.Members.Where(member => IsInQuery(member.Slot) && filter?.Invoke(member.Filtered) != false))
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
                ? member.PeekIn(updated)
                : member.Slot.ValueWhenAbsent(member.Argument < 0 ? member.PeekIn(sample.Value) : null);
            var written = Read(member.Slot.Plan, get(model), initial, depth + 1);
            var mustBeSent = (member.Slot.IsBindRequired || member.MustBePresent) && !written.IsNull;
            if (mustBeSent || !written.SameAs(Read(member.Slot.Plan, initial, initial, depth + 1)))
            {
                yield return (member.Name.Written, written);
            }
        }
    }
}
