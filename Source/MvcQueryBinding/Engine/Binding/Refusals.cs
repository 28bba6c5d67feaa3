using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Adds the binders' errors to ModelState. Each <c>Refuse</c> method returns <see cref="BindingStatus.Failed"/>, so that a
/// binder can return the call. Where MVC has a message, it comes from the app's message provider.
/// </summary>
internal static class Refusals
{
    private const int MaxHintLength = 300;

    private static readonly DefaultModelBindingMessageProvider StockMessages = new();

    public static BindingStatus Refuse(this RequestReader reader, ModelKey key, QueryErrorCode code, Message message) =>
        reader.Refuse(key.Text, code, reader.Settings.Messages.Format(message));

    public static BindingStatus Refuse(this RequestReader reader, string key, QueryErrorCode code, string message)
    {
        if (reader.ClaimKey is { } claim)
        {
            key = claim.Text;
            message = reader.Settings.Messages.Format(Messages.InvalidClaim.With(Messages.About(key)));
        }

        reader.State.ModelState.AddError(reader.ActionIfAny, key, message, code);
        return BindingStatus.Failed;
    }

    /// <summary>Reports text that is no value of its type. <paramref name="problem"/> is what its parser said.</summary>
    public static BindingStatus RefuseValue(this RequestReader reader, Slot slot, ModelKey key, string attempted, object? problem)
    {
        var text = ClientText.Truncate(attempted);
        var name = (key.Wrapper ?? slot).DisplayName;
        if (NeedsMessageWithoutName(slot, text))
        {
            name = null;
        }

        var message = InvalidValueMessage(slot.Messages, text, name);
        var hint = reader.HintFor(key, problem);

        // An app that has its own wording, in its own language perhaps, does not want our English after it.
        var showsHint =
            hint is not null
            && (reader.Settings.Messages.Translates || message == InvalidValueMessage(StockMessages, text, name));
        return reader.Refuse(key.Text, QueryErrorCode.TypeMismatch, showsHint ? $"{message} {hint}" : message);
    }

    /// <summary>Turns what a parser said into a hint for the client, or returns null if there is none to give.</summary>
    public static string? HintFor(this RequestReader reader, ModelKey key, object? problem)
    {
        if (problem is Exception exception)
        {
            reader.Log(key, exception);
        }

        // Of a parser's exceptions, only these two kinds are meant for the client.
        var hint = problem switch
        {
            Message message => reader.Settings.Messages.Format(message),
            ValueProviderException or InputFormatterException => ClientText.Truncate(((Exception)problem).Message, MaxHintLength),
            _ => null,
        };
        if (hint is null)
        {
            return null;
        }

        // A hint may be long, so a key gets it once.
        var errors = reader.State.ModelState[key.Text]?.Errors;
        var wasGiven = errors is not null && errors.Any(error => error.ErrorMessage.EndsWith(hint, StringComparison.Ordinal));
        return wasGiven ? null : hint;
    }

    public static BindingStatus RefuseEmpty(this RequestReader reader, Slot slot, ModelKey key, string attempted) =>
        reader.Refuse(
            key.Text,
            QueryErrorCode.Required,
            slot.Messages.ValueMustNotBeNullAccessor(ClientText.Truncate(attempted))
        );

    public static BindingStatus RefuseMissing(this RequestReader reader, Slot member, ModelKey key) =>
        reader.RefuseMissing(member, key.Text, key.Format.NameOf(member.Name!));

    public static BindingStatus RefuseMissing(this RequestReader reader, Slot slot, string key, string name) =>
        reader.Refuse(key, QueryErrorCode.Required, slot.Messages.MissingBindRequiredValueAccessor(name));

    public static BindingStatus RefuseRepeated(this RequestReader reader, ModelKey key, int count) =>
        reader.Refuse(key, QueryErrorCode.Malformed, Messages.Repeated.With(Messages.About(key.Text), count));

    public static BindingStatus RefuseSize(this RequestReader reader, in Scope scope) =>
        reader.RefuseAll(
            scope,
            QueryErrorCode.LimitExceeded,
            Messages.TooManyElements.With(Messages.About(scope.Key.Text), reader.Settings.MaxCollectionSize)
        );

    public static BindingStatus RefuseDepth(this RequestReader reader, in Scope scope) =>
        reader.RefuseAll(
            scope,
            QueryErrorCode.LimitExceeded,
            Messages.TooDeep.With(Messages.About(scope.Key.Text), reader.Settings.MaxDepth)
        );

    /// <summary>Refuses a whole scope for one pair that does not fit the shape of the rest.</summary>
    public static BindingStatus RefuseMisfit(this RequestReader reader, in Scope scope, Pair pair, Message expected) =>
        reader.RefuseAll(
            scope,
            QueryErrorCode.Malformed,
            Messages.KeyDoesNotFit.With(ClientText.Truncate(pair.SentKey), Messages.About(scope.Key.Text), expected)
        );

    /// <summary>Gives one error for all the pairs of a scope, so that none of them counts as unknown too.</summary>
    public static BindingStatus RefuseAll(this RequestReader reader, in Scope scope, QueryErrorCode code, Message message)
    {
        scope.Node.MarkUsed();
        return reader.Refuse(scope.Key, code, message);
    }

    /// <summary>Counts the values that splitting or JSON adds to the request, and reports it if they are too many.</summary>
    public static bool TryCountValues(this RequestReader reader, ModelKey key, Pair pair, int more)
    {
        var fits = pair.Source.CountValues(more) <= reader.Settings.MaxValues;
        if (!fits)
        {
            reader.Refuse(key, QueryErrorCode.LimitExceeded, Messages.TooManyValues.With(reader.Settings.MaxValues));
        }

        return fits;
    }

    /// <summary>Reports what a constructor, setter or collection threw.</summary>
    public static BindingStatus RefuseThrown(this RequestReader reader, ModelKey key, Exception exception)
    {
        reader.Log(key, exception);
        return reader.Refuse(
            key.Text,
            QueryErrorCode.Validation,
            reader.Settings.Messages.Explain(key.Text, reader.WithoutClaims(exception))
        );
    }

    /// <summary>Logs what the app's code threw. It stops once ModelState is full, so that one request cannot flood the log.</summary>
    public static void Log(this RequestReader reader, ModelKey key, Exception exception)
    {
        if (!reader.State.HasReachedMaxErrors && reader.Trial is null)
        {
            reader.Services.Sources.Logger.LogThrown((reader.ClaimKey ?? key).Text, reader.WithoutClaims(exception));
        }
    }

    /// <summary>An exception's message may quote any of the model's values. Where one is a claim, only its type is passed on.</summary>
    private static Exception WithoutClaims(this RequestReader reader, Exception exception) =>
        reader.HasReadClaim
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
