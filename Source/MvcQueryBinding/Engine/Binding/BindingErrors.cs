using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Adds the binders' errors to ModelState. Each <c>Reject</c> method returns <see cref="BindingStatus.Failed"/>, so that a
/// binder can return the call. Where MVC has a message, it comes from the app's message provider.
/// </summary>
internal static class BindingErrors
{
    private const int MaxHintLength = 300;

    private static readonly DefaultModelBindingMessageProvider StockMessages = new();

    public static BindingStatus Reject(this BindingOperation operation, ModelKey key, QueryErrorCode code, Message message) =>
        operation.Reject(key.Text, code, operation.Settings.Messages.Format(message));

    public static BindingStatus Reject(this BindingOperation operation, string key, QueryErrorCode code, string message)
    {
        if (operation.ClaimKey is { } claim)
        {
            key = claim.Text;
            message = operation.Settings.Messages.Format(Messages.InvalidClaim.With(Messages.About(key)));
        }

        operation.State.ModelState.AddError(operation.ActionIfAny, key, message, code);
        return BindingStatus.Failed;
    }

    /// <summary>Reports text that is no value of its type. <paramref name="problem"/> is what its parser said.</summary>
    public static BindingStatus RejectValue(
        this BindingOperation operation,
        Slot slot,
        ModelKey key,
        string attempted,
        object? problem
    )
    {
        var text = ClientText.Truncate(attempted);
        var name = (key.Wrapper ?? slot).DisplayName;
        if (NeedsMessageWithoutName(slot, text))
        {
            name = null;
        }

        var message = InvalidValueMessage(slot.Messages, text, name);
        var hint = operation.HintFor(key, problem);

        // An app that has its own wording, in its own language perhaps, does not want our English after it.
        var showsHint =
            hint is not null
            && (operation.Settings.Messages.Translates || message == InvalidValueMessage(StockMessages, text, name));
        return operation.Reject(key.Text, QueryErrorCode.TypeMismatch, showsHint ? $"{message} {hint}" : message);
    }

    /// <summary>Turns what a parser said into a hint for the client, or returns null if there is none to give.</summary>
    public static string? HintFor(this BindingOperation operation, ModelKey key, object? problem)
    {
        if (problem is Exception exception)
        {
            operation.Log(key, exception);
        }

        // Of a parser's exceptions, only these two kinds are meant for the client.
        var hint = problem switch
        {
            Message message => operation.Settings.Messages.Format(message),
            ValueProviderException or InputFormatterException => ClientText.Truncate(((Exception)problem).Message, MaxHintLength),
            _ => null,
        };
        if (hint is null)
        {
            return null;
        }

        // A hint may be long, so a key gets it once.
        var errors = operation.State.ModelState[key.Text]?.Errors;
        var wasGiven = errors is not null && errors.Any(error => error.ErrorMessage.EndsWith(hint, StringComparison.Ordinal));
        return wasGiven ? null : hint;
    }

    public static BindingStatus RejectEmpty(this BindingOperation operation, Slot slot, ModelKey key, string attempted) =>
        operation.Reject(
            key.Text,
            QueryErrorCode.Required,
            slot.Messages.ValueMustNotBeNullAccessor(ClientText.Truncate(attempted))
        );

    public static BindingStatus RejectMissing(this BindingOperation operation, Slot member, ModelKey key) =>
        operation.RejectMissing(member, key.Text, key.Format.NameOf(member.Name!));

    public static BindingStatus RejectMissing(this BindingOperation operation, Slot slot, string key, string name) =>
        operation.Reject(key, QueryErrorCode.Required, slot.Messages.MissingBindRequiredValueAccessor(name));

    public static BindingStatus RejectRepeated(this BindingOperation operation, ModelKey key, int count) =>
        operation.Reject(key, QueryErrorCode.Malformed, Messages.Repeated.With(Messages.About(key.Text), count));

    public static BindingStatus RejectSize(this BindingOperation operation, in Location location) =>
        operation.RejectAll(
            location,
            QueryErrorCode.LimitExceeded,
            Messages.TooManyElements.With(Messages.About(location.Key.Text), operation.Settings.MaxCollectionSize)
        );

    public static BindingStatus RejectDepth(this BindingOperation operation, in Location location) =>
        operation.RejectAll(
            location,
            QueryErrorCode.LimitExceeded,
            Messages.TooDeep.With(Messages.About(location.Key.Text), operation.Settings.MaxDepth)
        );

    /// <summary>Rejects all the pairs at a location for one pair that does not fit the shape of the rest.</summary>
    public static BindingStatus RejectMisfit(
        this BindingOperation operation,
        in Location location,
        Pair pair,
        Message expected
    ) =>
        operation.RejectAll(
            location,
            QueryErrorCode.Malformed,
            Messages.KeyDoesNotFit.With(ClientText.Truncate(pair.SentKey), Messages.About(location.Key.Text), expected)
        );

    /// <summary>Gives one error for all the pairs of a location, so that none of them counts as unknown too.</summary>
    public static BindingStatus RejectAll(
        this BindingOperation operation,
        in Location location,
        QueryErrorCode code,
        Message message
    )
    {
        location.Node.MarkUsed();
        return operation.Reject(location.Key, code, message);
    }

    /// <summary>Counts the values that splitting or JSON adds to the request, and reports it if they are too many.</summary>
    public static bool TryCountValues(this BindingOperation operation, ModelKey key, Pair pair, int more)
    {
        var fits = pair.Source.CountValues(more) <= operation.Settings.MaxValues;
        if (!fits)
        {
            operation.Reject(key, QueryErrorCode.LimitExceeded, Messages.TooManyValues.With(operation.Settings.MaxValues));
        }

        return fits;
    }

    /// <summary>Reports what a constructor, setter or collection threw.</summary>
    public static BindingStatus RejectThrown(this BindingOperation operation, ModelKey key, Exception exception)
    {
        operation.Log(key, exception);
        return operation.Reject(
            key.Text,
            QueryErrorCode.Validation,
            operation.Settings.Messages.Explain(key.Text, operation.WithoutClaims(exception))
        );
    }

    /// <summary>Logs what the app's code threw. It stops once ModelState is full, so that one request cannot flood the log.</summary>
    public static void Log(this BindingOperation operation, ModelKey key, Exception exception)
    {
        if (!operation.State.HasReachedMaxErrors && operation.Trial is null)
        {
            operation.Services.Sources.Logger.LogThrown((operation.ClaimKey ?? key).Text, operation.WithoutClaims(exception));
        }
    }

    /// <summary>An exception's message may quote any of the model's values. Where one is a claim, only its type is passed on.</summary>
    private static Exception WithoutClaims(this BindingOperation operation, Exception exception) =>
        operation.HasReadClaim
            ? new InvalidOperationException(
                $"A {exception.GetType()} was thrown. Its message is left out, as it may quote a claim."
            )
            : exception;

    /// <summary>MVC has no name for a record's parameter, so an app's own wording for one is in the message without a name.</summary>
    private static bool NeedsMessageWithoutName(Slot slot, string text)
    {
        if (slot.Declaration is not { Parameter: not null, Receiver.DisplayName: null })
        {
            return false;
        }

        return HasOwnWording(slot, text, name: null) && !HasOwnWording(slot, text, name: "");
    }

    private static bool HasOwnWording(Slot slot, string text, string? name) =>
        InvalidValueMessage(slot.Messages, text, name) != InvalidValueMessage(StockMessages, text, name);

    private static string InvalidValueMessage(ModelBindingMessageProvider messages, string text, string? name) =>
        name is null
            ? messages.NonPropertyAttemptedValueIsInvalidAccessor(text)
            : messages.AttemptedValueIsInvalidAccessor(text, name);
}
