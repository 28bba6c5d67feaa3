using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>
/// Leads MVC's own validator through a bound model by its plan. That way it finds the validators on constructor
/// parameters, uses the keys that binding used, and skips what has nothing to report. The root binder makes one for a model
/// that is not known to be valid.
/// </summary>
internal sealed class PlanValidation(
    ModelBindingContext context,
    ValidationCatalog catalog,
    ValidationTargets targets,
    ILogger logger
)
{
    private readonly ModelStateDictionary _modelState = context.ModelState;
    private readonly ValidationStateDictionary _validationState = context.ValidationState;

    /// <summary>The slots whose attributes have failed once already. Only MVC's validator runs those again.</summary>
    private HashSet<SlotValidation>? _failedSlots;

    private MessageFormatter Formatter => catalog.Plans.Settings.Messages;

    /// <summary>Tells MVC's validator how to visit one value.</summary>
    /// <param name="validation">The validators of the value's slot.</param>
    /// <param name="value">The value.</param>
    /// <param name="depth">How many objects deep the value lies.</param>
    /// <param name="key">The key that its members go under, if not the one that the validator has for it.</param>
    /// <param name="isInClaim">Whether the value is a part of a claim.</param>
    public ValidationStateEntry EntryFor(
        SlotValidation validation,
        object value,
        int depth = 1,
        string? key = null,
        bool isInClaim = false
    )
    {
        if (validation.TakeFailedSlot(value) is { } failedSlot)
        {
            _failedSlots ??= [];
            _failedSlots.Add(failedSlot);
        }

        var plan = validation.Slot!.Plan.For(value);
        isInClaim |= validation.Slot.Source is KeylessSource { Origin: Origin.Claim };
        return new()
        {
            Metadata = catalog.MetadataFor(validation, plan),
            Strategy = new Strategy(this, plan, depth, key, isInClaim),
        };
    }

    // MVC gives every non-nullable reference a [Required] that allows empty strings, though the app has asked for nothing.
    private static bool HasOnlyImplicitRequired(SlotValidation validation) =>
        validation is { HasValidatorsInside: false, PlainAttributes: [RequiredAttribute { AllowEmptyStrings: true }] };

    private static ValidationEntry CreateNullEntry(ModelMetadata metadata, string key) => new(metadata, key, (object)null!);

    /// <summary>An entry that reads its value only on demand, since a filter may have been put there to keep it from being read.</summary>
    private static ValidationEntry CreateLazyEntry(ValidationTarget target) =>
        new(target.Validation.Metadata, target.Key, () => AppCode.TryRun(target.Read));

    /// <summary>Reads a target's value, and returns the exception if the app's code throws.</summary>
    private static Exception? ReadValue(ValidationTarget target, out object? value)
    {
        try
        {
            value = target.Read();
            if (target.Validation.Slot is { } slot && slot.Plan.IsNull(value))
            {
                value = null;
            }

            return null;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            value = null;
            return exception;
        }
    }

    /// <summary>The members or entries for MVC's validator to visit. It visits each one before it asks for the next.</summary>
    private IEnumerator<ValidationEntry> GetChildren(Plan plan, ValidationEntry parent, int depth, bool isInClaim)
    {
        List<(ValidationTarget Target, Exception Exception)>? unreadable = null;
        foreach (var target in targets.In(plan, parent.Key, parent.Model!, _modelState, isInClaim))
        {
            if (target.Validation.Metadata.PropertyValidationFilter is { } filter)
            {
                // MVC's validator gets an entry that the filter excludes too, so that it marks the key as skipped.
                var lazyEntry = CreateLazyEntry(target);
                if (!filter.ShouldValidateEntry(lazyEntry, parent))
                {
                    yield return lazyEntry;
                    continue;
                }
            }

            if (ReadValue(target, out var value) is { } exception)
            {
                unreadable ??= [];
                unreadable.Add((target, exception));
                continue;
            }

            if (!NeedsVisit(target, value))
            {
                continue;
            }

            // A value that lies too deep is rejected, and then visited as if it were null.
            if (value is not null && depth >= catalog.MaxDepth)
            {
                RejectTooDeep(target.Key);
                value = null;
            }

            NoteIfMissing(target, value);
            using var registration = RegisterStrategy(target, value, depth + 1, isInClaim);
            yield return CreateEntry(target, value, parent.Model, depth);
        }

        if (unreadable is null)
        {
            yield break;
        }

        // A computed property may throw just because a member is wrong, and then that member's error is the answer.
        var hasOtherError = _modelState.GetFieldValidationState(parent.Key) == ModelValidationState.Invalid;
        foreach (var (target, exception) in unreadable)
        {
            logger.LogThrown(target.Key, exception);
            if (!hasOtherError && !HasOnlyImplicitRequired(target.Validation))
            {
                Reject(target.Key, Formatter.Explain(target.Key, exception), QueryErrorCode.Validation);

                // When MVC's validator visits a key that has an error, it does not run the owner's validators.
                yield return CreateNullEntry(target.Validation.Metadata, target.Key);
            }
        }
    }

    private bool NeedsVisit(ValidationTarget target, object? value) =>
        target.HasFailed || _failedSlots?.Contains(target.Validation) == true || !target.Validation.IsKnownValidAlone(value);

    private ValidationEntry CreateEntry(ValidationTarget target, object? value, object? owner, int depth)
    {
        var metadata = target.Validation.Metadata;
        if (value is null)
        {
            return CreateNullEntry(metadata, target.Key);
        }

        var isAtMvcDepthLimit = depth % catalog.MvcDepth == 0;
        if (isAtMvcDepthLimit)
        {
            return ValidateInNewRun(metadata, target.Key, value, owner);
        }

        return new(metadata, target.Key, value);
    }

    /// <summary>
    /// Validates a value in a new run of MVC's validator, because this run may go no deeper. Raising MVC's limit instead
    /// would also change how deep a body is validated.
    /// </summary>
    /// <returns>An entry without validators, through which this run sees whether there were errors.</returns>
    private ValidationEntry ValidateInNewRun(ModelMetadata metadata, string key, object value, object? owner)
    {
        if (catalog.Validator is ObjectModelValidator validator)
        {
            var container = metadata.MetadataKind == ModelMetadataKind.Property ? owner : null;
            validator.Validate(context.ActionContext, _validationState, key, value, metadata, container);
        }
        else
        {
            catalog.Validator.Validate(context.ActionContext, _validationState, key, value);
        }

        return CreateNullEntry(catalog.Plans.Metadata.GetMetadataForType(typeof(object)), key);
    }

    private void RejectTooDeep(string key)
    {
        var message = Messages.TooDeep.With(Messages.About(key), catalog.Plans.Settings.MaxDepth);
        Reject(key, Formatter.Format(message), QueryErrorCode.LimitExceeded);
    }

    private void Reject(string key, string message, QueryErrorCode code) =>
        _modelState.AddError(context.ActionContext, key, message, code);

    /// <summary>Notes a value that <c>[Required]</c> will find missing, so that its error can be given the right code.</summary>
    private void NoteIfMissing(ValidationTarget target, object? value)
    {
        if (context.ActionContext is not IManualContext manual)
        {
            return;
        }

        var isMissing = value is null || (value is string text && string.IsNullOrWhiteSpace(text));
        if (isMissing && target.Validation.Slot is { HasRequiredValidator: true })
        {
            manual.MissingKeys.Add(target.Key);
        }
    }

    /// <summary>
    /// Gives MVC's validator our strategy for a value. It looks strategies up by reference, so each is registered only while
    /// its value is being visited: the same instance, an empty array say, may stand elsewhere in the model too.
    /// </summary>
    private StrategyRegistration RegisterStrategy(ValidationTarget target, object? value, int depth, bool isInClaim)
    {
        var slot = target.Validation.Slot;
        if (value is null || slot is null)
        {
            return StrategyRegistration.None;
        }

        if (_validationState.TryGetValue(value, out var existingEntry))
        {
            AddMissingStrategy(existingEntry, value, depth);
            return StrategyRegistration.None;
        }

        if (slot.Plan.IsForeign)
        {
            return StrategyRegistration.None;
        }

        // A property may show its value as another type than the constructor takes.
        if (!slot.Plan.IsCollection && !slot.Plan.Type.IsInstanceOfType(value))
        {
            return StrategyRegistration.None;
        }

        var entry = EntryFor(target.Validation, value, depth, target.Key, isInClaim);
        _validationState[value] = entry;
        if (slot.Plan.IsObject)
        {
            entry.Key = catalog.OwnerKeys.Fit(target.Key);
        }

        return new(_validationState, value);
    }

    /// <summary>
    /// Completes the entry of one of the app's polymorphic binders. Such a binder names the type that it had us bind, but drops
    /// our strategy for it.
    /// </summary>
    private void AddMissingStrategy(ValidationStateEntry entry, object value, int depth)
    {
        if (entry.Strategy is not null || entry.Metadata is not DefaultModelMetadata metadata)
        {
            return;
        }

        if (metadata.MetadataKind != ModelMetadataKind.Type || !metadata.ModelType.IsInstanceOfType(value))
        {
            return;
        }

        if (
            catalog.Plans.BinderFor(metadata) is IPlannedBinder binder
            && binder.SlotIn(catalog.Plans) is { Plan.IsObject: true } slot
        )
        {
            var ourEntry = EntryFor(catalog.Of(slot), value, depth);
            entry.Metadata = ourEntry.Metadata;
            entry.Strategy = ourEntry.Strategy;
        }
    }

    /// <summary>Removes a value's strategy from the validation state when it is disposed.</summary>
    private readonly struct StrategyRegistration(ValidationStateDictionary? validationState, object? value) : IDisposable
    {
        public static StrategyRegistration None => default;

        public void Dispose() => validationState?.Remove(value!);
    }

    private sealed class Strategy(PlanValidation validation, Plan plan, int depth, string? boundKey, bool isInClaim)
        : IValidationStrategy
    {
        public IEnumerator<ValidationEntry> GetChildren(ModelMetadata metadata, string key, object model) =>
            validation.GetChildren(plan, new(metadata, boundKey ?? key, model), depth, isInClaim);
    }
}
