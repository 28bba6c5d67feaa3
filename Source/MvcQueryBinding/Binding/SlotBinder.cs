using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Binds any slot: it settles what is common to all of them, then hands over by plan.</summary>
internal static class SlotBinder
{
    /// <param name="session">The state of this binding.</param>
    /// <param name="slot">What to bind.</param>
    /// <param name="node">The pairs that address it. They are consumed: a binder moves and reorders the cursors.</param>
    /// <param name="place">Where the slot is.</param>
    /// <param name="existing">The value that the slot already has, to be updated in place if it can be.</param>
    public static ValueTask<Bound> BindAsync(Session session, Slot slot, KeyNode node, in Place place, object? existing = null)
    {
        var plan = slot.Plan;
        if (place.Fields?.Admits(plan) == false)
        {
            return default;
        }

        if (place.Depth > session.Settings.MaxDepth && (!node.IsEmpty || session.Layers.OpaqueContains(place.Lookup)))
        {
            node.MarkUsed();
            return new(session.RefuseDepth(place.Key));
        }

        if (plan.TakesFiles && plan is not ForeignPlan && !session.Layers.HasForm)
        {
            // The model is bound from elsewhere, the query say, and only MVC's binder goes to the form by itself.
            return ForeignBinder.BindAsync(
                session,
                new ForeignPlan(session.Engine.StockFileBinder, slot.Declaration.Receiver),
                default,
                place,
                existing
            );
        }

        if (session.Layers.IsLayered)
        {
            node = Precedence.Apply(session, plan, node, place);
        }

        if (session.Settings.FieldMarkers && !place.IsPartlyAllowed && FieldMarkers.Resets(ref node, plan, place))
        {
            return new(FieldMarkers.Reset(session, slot, place, existing));
        }

        return plan switch
        {
            ScalarPlan scalar => ScalarBinder.BindAsync(session, slot, scalar, node, place),
            ObjectPlan model => ObjectBinder.BindAsync(session, slot, model, node, place, existing),
            ListPlan list => ListBinder.BindAsync(session, slot, list, node, place, existing),
            DictionaryPlan dictionary => DictionaryBinder.BindAsync(session, slot, dictionary, node, place, existing),
            FilePlan file => FileBinder.BindAsync(session, slot, file, node, place),
            _ => ForeignBinder.BindAsync(session, (ForeignPlan)plan, node, place, existing),
        };
    }
}
