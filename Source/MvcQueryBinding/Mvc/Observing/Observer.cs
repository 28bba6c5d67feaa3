using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;

namespace MvcQueryBinding.Observing;

/// <summary>
/// Binds a model twice for an observed action: for real with MVC's binders, and then on trial with ours. The action gets MVC's
/// result, and the differences go to the <see cref="DifferenceLog"/>. Our model binder calls it, for a parameter or for a member that
/// one of the app's binders has left to it.
/// </summary>
internal sealed class Observer(DifferenceLog log, IModelMetadataProvider metadata, IOptions<MvcOptions> mvc)
{
    private AttributeValidator Validator => field ??= new(metadata, mvc.Value);

    public async Task BindModelAsync(ModelBindingContext context, RootBinder root, IModelBinder ours, IModelBinder stock)
    {
        var observed = ObservedRequest.Of(context.ActionContext);
        var trial = new Trial(context, root, observed);
        var earlierErrors = context
            .ModelState.FindKeysWithPrefix(context.ModelName)
            .SelectMany(entry => entry.Value.Errors)
            .ToHashSet();
        if (!context.IsTopLevelObject && observed.Recording is null)
        {
            log.NoteOtherSpellings(context.ActionContext, root.Slot);
        }

        var outer = observed.Recording;
        var hasStockThrown = true;
        try
        {
            observed.Recording = trial.Results;
            await stock.BindModelAsync(context);
            hasStockThrown = false;
        }
        finally
        {
            observed.Recording = outer;
            await TryCompareAsync(
                trial,
                ours,
                hasStockThrown ? null : () => new BindingOutcome(root.Slot, context, earlierErrors, Validator)
            );
        }
    }

    private async Task TryCompareAsync(Trial trial, IModelBinder binder, Func<BindingOutcome>? describeStock)
    {
        try
        {
            if (await trial.BindAsync(binder, Validator) is { } ours)
            {
                Compare(trial, describeStock?.Invoke(), ours);
                return;
            }
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The app's constructors, getters and collections run in a trial, and observing must fail no request.
        }

        log.ReportNotCompared(trial.Action, trial.Slot, new("", trial.Slot));
    }

    /// <param name="trial">The model.</param>
    /// <param name="stock">Null if MVC has thrown, as it does for a model that it cannot create.</param>
    /// <param name="ours">What our binders made.</param>
    private void Compare(Trial trial, BindingOutcome? stock, BindingOutcome ours)
    {
        var model = new MemberPath("", trial.Slot);
        var comparison = stock is null ? null : new ModelComparison(stock, ours, trial);
        var differences = comparison?.Compare()
            ?? [new(ours.Refused.Count == 0 ? DifferenceKind.Accepted : DifferenceKind.Changed, model)];
        foreach (var difference in differences)
        {
            log.Report(trial, difference, ours);
        }

        foreach (var member in comparison?.WithOwnBinder ?? [])
        {
            log.NoteOwnBinder(trial.Action.ActionDescriptor, trial.Slot, member);
        }

        foreach (var key in trial.UnknownKeys)
        {
            log.ReportNotCompared(
                trial.Action,
                trial.Slot,
                MemberPath.Along(trial.Slot, ours.Prefix, key).LastOrDefault() ?? model
            );
        }
    }
}
