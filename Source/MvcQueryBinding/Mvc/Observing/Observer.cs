using System.Text;
using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Observing;

/// <summary>
/// Binds a model twice for an observed action: on trial with our binders, and then for real with MVC's. The action gets MVC's
/// answer, and the differences go to the <see cref="DifferenceLog"/>. Our model binder calls it.
/// </summary>
internal sealed class Observer(DifferenceLog log)
{
    public async Task BindModelAsync(ModelBindingContext context, RootBinder ours, IModelBinder stock)
    {
        var (action, state) = (context.ActionContext, context.ModelState);
        var existing = context.Model;
        var earlierErrors = state.ErrorCount == 0 ? null : state.Values.SelectMany(entry => entry.Errors).ToHashSet();
        var trial = await TryBindOnTrialAsync(context, ours, existing);
        try
        {
            await stock.BindModelAsync(context);
        }
        catch (Exception) when (trial is { Outcome.Refused.Count: 0 })
        {
            // MVC throws for a model that it cannot create, for one.
            Report(action, trial, new(DifferenceKind.Accepted, new("", ours.Slot)));
            throw;
        }

        if (trial is null)
        {
            log.LeftOut(action.ActionDescriptor, ours.Slot, new("", ours.Slot));
            return;
        }

        try
        {
            var model = context.Result.IsModelSet ? context.Result.Model : existing;
            Compare(action, trial, new BindingOutcome(ours.Slot, model, context.ModelName, state, earlierErrors));
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The app's own collections and Equals methods run in a comparison, and observing must fail no request.
            log.LeftOut(action.ActionDescriptor, ours.Slot, new("", ours.Slot));
        }
    }

    /// <summary>Null if the model cannot be bound without touching the app's object, or if the attempt throws.</summary>
    private static async Task<Trial?> TryBindOnTrialAsync(ModelBindingContext context, RootBinder root, object? existing)
    {
        try
        {
            var standIn = existing is null ? null : CreateStandIn(root.Slot.Plan.For(existing));
            if (existing is not null && standIn is null)
            {
                return null;
            }

            var observed = ObservedRequest.Of(context.ActionContext);
            var all = observed.WithOurProviders(
                (context as DefaultModelBindingContext)?.OriginalValueProvider ?? context.ValueProvider
            );
            var request = root.CreateRequest(context, standIn) with { IsTrial = true };
            var reader = new RequestReader(root, request, ObservedRequest.Beside(context.ActionContext), all)
            {
                Providers = ValueProviderList.Of(all, request.ModelName, context.BindingSource),
                Source = context.BindingSource,
            };
            var bound = await root.Bind(reader);
            var outcome = new BindingOutcome(root.Slot, bound.Value, reader.RootKey.Text, reader.State);
            if (observed.Action.ModelState.ErrorCount > 0)
            {
                outcome.Refused.Add(new("", root.Slot));
            }

            return new Trial(reader, outcome);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return null;
        }
    }

    private static object? CreateStandIn(Plan plan) => plan.Layout?.Sample() ?? plan.Shape?.Empty();

    /// <summary>How the client spelled the member's key. One that stock MVC passed by is the most telling.</summary>
    private static string? FindSpelling(ActionContext action, Trial trial, MemberPath member)
    {
        var keys = trial
            .Reader.Providers.OfType<PairValueProvider>()
            .SelectMany(provider => provider.Source.Pairs.ToArray(), (_, pair) => pair.SentKey)
            .OrderBy(action.ModelState.ContainsKey);
        string? ofOwner = null;
        foreach (var key in keys)
        {
            var spelling = new StringBuilder();
            var members = MemberPath.Along(trial.Reader.Root.Slot, trial.Outcome.Prefix, key, spelling);
            if (members.Contains(member))
            {
                return spelling.ToString();
            }

            // The member may have come inside JSON, under the key of what holds it.
            if (members.Count > 0 && member.Name.StartsWith(members[^1].Name, StringComparison.Ordinal))
            {
                ofOwner ??= spelling.ToString();
            }
        }

        return ofOwner;
    }

    private void Compare(ActionContext action, Trial trial, BindingOutcome stock)
    {
        var model = trial.Reader.Root.Slot;
        var comparison = new ModelComparison(stock, trial.Outcome, isUpdate: trial.Reader.Request.Existing is not null);
        foreach (var difference in comparison.Compare(model))
        {
            Report(action, trial, difference);
        }

        foreach (var member in comparison.LeftOut)
        {
            log.LeftOut(action.ActionDescriptor, model, member);
        }
    }

    private void Report(ActionContext action, Trial trial, Difference difference) =>
        log.Report(action, trial.Reader.Root.Slot, difference, () => FindSpelling(action, trial, difference.Member));

    private sealed record Trial(RequestReader Reader, BindingOutcome Outcome);
}
