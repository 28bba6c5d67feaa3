using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>
/// Leads MVC's own validator through a bound model by its plan. That way it finds the validators on constructor
/// parameters, uses the keys that binding used, and skips what has nothing to report.
/// </summary>
internal sealed class PlanValidation(
    ModelBindingContext context,
    ValidationCatalog catalog,
    ValidationTargets targets,
    ILogger logger
)
{
    private readonly ModelStateDictionary _state = context.ModelState;
    private readonly ValidationStateDictionary _entries = context.ValidationState;

    /// <summary>The slots whose attributes have failed once already. Only MVC's validator runs those again.</summary>
    private readonly HashSet<SlotValidation> _stops = [];

    /// <summary>Tells the validator how to visit one value, which lies <paramref name="depth"/> objects deep. Its members go under <paramref name="key"/>, if one is given.</summary>
    public ValidationStateEntry EntryFor(SlotValidation validation, object value, int depth = 1, string? key = null)
    {
        if (validation.TakeStop(value) is { } stop)
        {
            _stops.Add(stop);
        }

        var plan = validation.Slot!.Plan.For(value);
        return new() { Metadata = catalog.MetadataFor(validation, plan), Strategy = new Strategy(this, plan, depth, key) };
    }

    private static bool IsValidated(ValidationTarget target) =>
        target.Validation is not { HasValidatorsInside: false, PlainAttributes: [RequiredAttribute { AllowEmptyStrings: true }] };

    private IEnumerator<ValidationEntry> Children(Plan plan, ValidationEntry parent, int depth)
    {
        List<(ValidationTarget Target, Exception Exception)>? unread = null;
        foreach (var target in targets.In(plan, parent.Key, parent.Model!, _state))
        {
            var (metadata, key) = (target.Validation.Metadata, target.Key);
            if (
                metadata.PropertyValidationFilter is { } filter
                && new ValidationEntry(metadata, key, () => AppCode.TryRun(target.Read)) is var lazy
                && !filter.ShouldValidateEntry(lazy, parent)
            )
            {
                yield return lazy;
            }
            else if (Read(target, out var value) is { } exception)
            {
                (unread ??= []).Add((target, exception));
            }
            else if (target.HasFailed || _stops.Contains(target.Validation) || !target.Validation.IsKnownValidAlone(value))
            {
                var isTooDeep = value is not null && depth >= catalog.MaxDepth;
                if (isTooDeep)
                {
                    Refuse(
                        key,
                        catalog.Plans.Settings.Messages.Format(
                            Messages.TooDeep.With(Messages.About(key), catalog.Plans.Settings.MaxDepth)
                        ),
                        QueryErrorCode.LimitExceeded
                    );
                }

                using var filed = File(target, isTooDeep ? null : value, depth + 1);
                if (value is null || isTooDeep)
                {
                    yield return new(metadata, key, (object)null!);
                }
                else if (depth % catalog.MvcDepth == 0)
                {
                    yield return ValidateApart(metadata, key, value, parent.Model);
                }
                else
                {
                    yield return new(metadata, key, value);
                }
            }
        }

        // A computed property may throw just because a member is wrong, and then that member's error is the answer.
        var isExplained = unread is not null && _state.GetFieldValidationState(parent.Key) == ModelValidationState.Invalid;
        foreach (var (target, exception) in unread ?? [])
        {
            logger.LogThrown(target.Key, exception);
            if (!isExplained && IsValidated(target))
            {
                Refuse(target.Key, catalog.Plans.Settings.Messages.Explain(target.Key, exception), QueryErrorCode.Validation);

                // Seeing the error keeps the owner's validators from running.
                yield return new(target.Validation.Metadata, target.Key, (object)null!);
            }
        }
    }

    /// <summary>
    /// Validates a value in a new run of MVC's validator, because this run may go no deeper. Raising MVC's limit instead
    /// would also change how deep a body is validated.
    /// </summary>
    /// <returns>An entry without validators, through which this run sees whether there were errors.</returns>
    private ValidationEntry ValidateApart(ModelMetadata metadata, string key, object value, object? owner)
    {
        if (catalog.Validator is ObjectModelValidator validator)
        {
            var container = metadata.MetadataKind == ModelMetadataKind.Property ? owner : null;
            validator.Validate(context.ActionContext, _entries, key, value, metadata, container);
        }
        else
        {
            catalog.Validator.Validate(context.ActionContext, _entries, key, value);
        }

        return new(catalog.Plans.Metadata.GetMetadataForType(typeof(object)), key, (object)null!);
    }

    private static Exception? Read(ValidationTarget target, out object? value)
    {
        try
        {
            value = target.Read();
            value = target.Validation.Slot?.Plan.IsNull(value) == true ? null : value;
            return null;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            value = null;
            return exception;
        }
    }

    private void Refuse(string key, string message, QueryErrorCode code) =>
        _state.AddError(context.ActionContext, key, message, code);

    /// <summary>
    /// The validator looks strategies up by reference. Each is filed only while its value is being visited, since the
    /// same instance, an empty array say, may stand elsewhere in the model too.
    /// </summary>
    private Filed File(ValidationTarget target, object? value, int depth)
    {
        var slot = target.Validation.Slot;
        if (
            context.ActionContext is IKeepsErrorCodes codes
            && (value is null || (value is string text && string.IsNullOrWhiteSpace(text)))
            && slot is { HasRequiredValidator: true }
        )
        {
            codes.MissingKeys.Add(target.Key);
        }

        if (value is null || slot is null)
        {
            return default;
        }

        if (_entries.TryGetValue(value, out var theirs))
        {
            Complete(theirs, value, depth);
            return default;
        }

        // A property may show its value as another type than the constructor takes.
        if (slot.Plan.IsForeign || (!slot.Plan.IsCollection && !slot.Plan.Type.IsInstanceOfType(value)))
        {
            return default;
        }

        var entry = _entries[value] = EntryFor(target.Validation, value, depth, target.Key);
        if (slot.Plan.IsObject)
        {
            entry.Key = catalog.OwnerKeys.Fit(target.Key);
        }

        return new(_entries, value);
    }

    /// <summary>A polymorphic binder of the app's names the type that it had us bind, but drops the strategy for it.</summary>
    private void Complete(ValidationStateEntry entry, object value, int depth)
    {
        if (
            entry is { Strategy: null, Metadata: DefaultModelMetadata { MetadataKind: ModelMetadataKind.Type } type }
            && type.ModelType.IsInstanceOfType(value)
            && catalog.Plans.BinderFor(type) is IPlannedBinder { Slot: { Plan.IsObject: true } slot }
        )
        {
            var ours = EntryFor(catalog.Of(slot), value, depth);
            (entry.Metadata, entry.Strategy) = (ours.Metadata, ours.Strategy);
        }
    }

    private readonly struct Filed(ValidationStateDictionary? entries, object? value) : IDisposable
    {
        public void Dispose() => entries?.Remove(value!);
    }

    private sealed class Strategy(PlanValidation validation, Plan plan, int depth, string? boundKey) : IValidationStrategy
    {
        public IEnumerator<ValidationEntry> GetChildren(ModelMetadata metadata, string key, object model) =>
            validation.Children(plan, new(metadata, boundKey ?? key, model), depth);
    }
}
