using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Binding;

/// <summary>Calls a binder that is not ours, and shows it the slot's pairs under the key that it expects, however they were spelled.</summary>
internal static class ForeignBinder
{
    public static async ValueTask<Bound> BindAsync(Session session, ForeignPlan plan, KeyNode node, Place place, object? existing)
    {
        var context = session.Context;
        var name = place.Lookup is { } lookup ? session.Keys.Fit(lookup) : place.Key;
        var errors = session.State.ErrorCount;

        // Which keys it really reads cannot be known, since it may go to the request itself.
        node.MarkUsed();
        using (
            context.EnterNestedScope(
                plan.Metadata,
                plan.Metadata.BinderModelName ?? plan.Metadata.Name ?? context.FieldName,
                name,
                plan.Metadata.IsComplexType ? existing : null
            )
        )
        {
            context.ValueProvider =
                plan.Binder is StockBinder
                    ? session.Layers.Provider
                    : Scoped(session.Layers, node, name, place.Lookup is not null);
            await plan.Binder.BindModelAsync(context);
            return context.Result.IsModelSet ? Bound.To(context.Result.Model)
                : context.ModelState.ErrorCount > errors ? Bound.Failed
                : Bound.Absent;
        }
    }

    /// <summary>Binds one value of a list. On a <paramref name="trial"/> no error is kept.</summary>
    public static async ValueTask<Bound> BindValueAsync(
        Session session,
        ForeignPlan plan,
        Pair pair,
        string text,
        Place place,
        bool trial
    )
    {
        var context = session.Context;
        var source = new PairSource(pair.Origin, pair.Culture, 1);
        var name = place.Key.Length == 0 ? context.FieldName : place.Key;
        source.Add(new Pair(source, name, text));
        using (context.EnterNestedScope(plan.Metadata, context.FieldName, name, null))
        {
            context.ValueProvider = new ScopedValueProvider(name, new PairValueProvider(null, source), session.Layers.Provider);
            context.ModelState = trial ? new ModelStateDictionary() : session.State;
            try
            {
                await plan.Binder.BindModelAsync(context);
                return context.Result.IsModelSet && (!trial || context.ModelState.ErrorCount == 0)
                    ? Bound.To(context.Result.Model)
                    : Bound.Failed;
            }
            finally
            {
                context.ModelState = session.State;
            }
        }
    }

    private static ScopedValueProvider Scoped(ProviderLayers layers, KeyNode node, string name, bool asksOpaque)
    {
        var inside = new CompositeValueProvider();
        foreach (var layer in layers.All)
        {
            if (layer is PairValueProvider ours)
            {
                inside.Add(ours.Rebased(node, name));
            }
            else if (asksOpaque)
            {
                inside.Add(layer);
            }
        }

        return new ScopedValueProvider(name, inside, layers.Provider);
    }
}
