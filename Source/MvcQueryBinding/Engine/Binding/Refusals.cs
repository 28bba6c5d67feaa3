using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Reports binding errors. Where MVC has a message, it comes from the app's message provider.</summary>
internal static class Refusals
{
    private static readonly DefaultModelBindingMessageProvider StockMessages = new();

    public static BindingStatus Refuse(this RequestReader reader, ModelKey key, QueryErrorCode code, Message message) =>
        reader.Refuse(key.Text, code, reader.Settings.Messages.Format(message));

    public static BindingStatus Refuse(this RequestReader reader, string key, QueryErrorCode code, string message)
    {
        reader.State.AddError(reader.ActionIfAny, key, message, code);
        return BindingStatus.Failed;
    }

    /// <summary>Reports text that is no value of its type. <paramref name="problem"/> is what its parser said.</summary>
    public static BindingStatus RefuseValue(this RequestReader reader, Slot slot, ModelKey key, string attempted, object? problem)
    {
        var (text, name) = (ClientText.Truncate(attempted), (key.Wrapper ?? slot).DisplayName);

        // MVC has no name for a record's parameter, so an app's own wording for that is in the message without one.
        if (
            slot.Declaration is { Parameter: not null, Receiver.DisplayName: null }
            && slot.Messages.NonPropertyAttemptedValueIsInvalidAccessor(text)
                != StockMessages.NonPropertyAttemptedValueIsInvalidAccessor(text)
            && slot.Messages.AttemptedValueIsInvalidAccessor(text, "") == StockMessages.AttemptedValueIsInvalidAccessor(text, "")
        )
        {
            name = null;
        }

        string Say(ModelBindingMessageProvider messages) =>
            name is null
                ? messages.NonPropertyAttemptedValueIsInvalidAccessor(text)
                : messages.AttemptedValueIsInvalidAccessor(text, name);

        // An app that has its own wording, in its own language perhaps, does not want our English after it.
        var (message, hint) = (Say(slot.Messages), reader.HintFor(key, problem));
        var isWanted = hint is not null && (reader.Settings.Messages.Translates || message == Say(StockMessages));
        return reader.Refuse(key.Text, QueryErrorCode.TypeMismatch, isWanted ? $"{message} {hint}" : message);
    }

    /// <summary>A hint may be long, so a key gets it once. Of a parser's exceptions only two kinds are meant for the client.</summary>
    public static string? HintFor(this RequestReader reader, ModelKey key, object? problem)
    {
        if (problem is Exception exception)
        {
            reader.Log(key, exception);
        }

        var hint = problem switch
        {
            Message message => reader.Settings.Messages.Format(message),
            ValueProviderException or InputFormatterException => ClientText.Truncate(((Exception)problem).Message, 300),
            _ => null,
        };
        return
            hint is null
            || reader.State[key.Text]?.Errors.Any(error => error.ErrorMessage.EndsWith(hint, StringComparison.Ordinal)) == true
            ? null
            : hint;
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
        return reader.Refuse(key.Text, QueryErrorCode.Validation, reader.Settings.Messages.Explain(key.Text, exception));
    }

    /// <summary>The log is spared once the errors are, so that one request cannot flood it.</summary>
    public static void Log(this RequestReader reader, ModelKey key, Exception exception)
    {
        if (!reader.HasReachedMaxErrors)
        {
            reader.Services.Sources.Logger.LogThrown(key.Text, exception);
        }
    }
}
