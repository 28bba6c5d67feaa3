using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Binding;

/// <summary>The way in from MVC: binds one model, and leaves the context as MVC's own binders would.</summary>
internal static class RootBinder
{
    private static readonly ValidationStateEntry NothingToValidate = new() { SuppressValidation = true };

    public static Task BindAsync(ModelBindingContext context, Engine engine, Slot slot, ProviderLayers layers)
    {
        var session = new Session(context, engine, slot, layers);
        var node = RootLocator.Locate(session, out var place);
        var pending = SlotBinder.BindAsync(session, slot, node, place, context.Model);
        if (!pending.IsCompletedSuccessfully)
        {
            return FinishAsync(session, pending, place);
        }

        Finish(session, pending.Result, place);
        return Task.CompletedTask;
    }

    private static async Task FinishAsync(Session session, ValueTask<Bound> pending, Place place) =>
        Finish(session, await pending, place);

    private static void Finish(Session session, Bound bound, in Place place)
    {
        var (context, slot) = (session.Context, session.Root);
        if (place.IsRoot && (!bound.IsAbsent || slot.Plan is not ScalarPlan))
        {
            context.ModelName = place.Key;
        }

        if (bound.IsAbsent && place.IsRoot)
        {
            bound = Absent(session, place);
        }

        if (bound.IsSet)
        {
            context.Result = ModelBindingResult.Success(bound.Value);
        }

        if (slot.Plan is not ScalarPlan { IsFlags: false })
        {
            StateEntries.MarkValid(session.State, place.Key);
        }

        if (bound.Value is { } model && (slot.Plan is not ScalarPlan || slot.IsParsedComplex))
        {
            PrepareValidation(session, model, place.IsRoot);
        }
    }

    private static Bound Absent(Session session, in Place place)
    {
        var (context, slot) = (session.Context, session.Root);
        var isParameter = slot.Declaration.Parameter is not null;
        if (session.Settings.RequireParameters && isParameter && slot is { IsRequirable: true, IsBindRequired: false })
        {
            var name = slot.Name!.InErrors;
            context.ModelName = name;
            return session.RefuseMissing(slot, name, name);
        }

        if (slot.Plan is not CollectionPlan collection)
        {
            return Bound.Absent;
        }

        // MVC gives a collection parameter an empty one, and so has to enforce [BindRequired] here.
        if (slot.IsBindRequired)
        {
            session.RefuseMissing(slot, place.Key, context.FieldName);
        }

        return context.Model is not null || !slot.HasStatedDefault || !slot.AllowsNull
            ? Bound.To(context.Model ?? collection.Shape.Empty())
            : Bound.Absent;
    }

    private static void PrepareValidation(Session session, object model, bool isRoot)
    {
        var (context, slot) = (session.Context, session.Root);

        // TryUpdateModelAsync validates a derived object by its own type, of which the plan knows nothing.
        if (
            context.ValidationState is not { } entries
            || entries.ContainsKey(model)
            || (slot.Plan is ObjectPlan && model.GetType() != slot.Plan.Type)
        )
        {
            return;
        }

        var need = session.Engine.Validation.Of(slot);
        entries[model] =
            isRoot && !need.IsNeededFor(model)
                ? NothingToValidate
                : new ValidationStateEntry
                {
                    Metadata = isRoot ? need.Metadata : null!,
                    Strategy = new PlanValidation(context, session.Engine.Validation, session.Keys, session.Notes).StrategyFor(
                        slot.Plan
                    ),
                };
    }
}
