using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>The wording of binding errors. Where MVC has a message, it comes from the app's message provider.</summary>
internal static class Refusals
{
    private static readonly DefaultModelBindingMessageProvider StockMessages = new();

    public static Bound Refuse(this Session session, string key, QueryErrorCode code, string message)
    {
        session.State.AddError(session.Context.ActionContext, key, message, code);
        return Bound.Failed;
    }

    public static Bound RefuseValue(this Session session, Slot slot, string key, string attempted, string? hint)
    {
        var (text, name) = (Echo.Of(attempted), slot.DisplayName);
        string Message(ModelBindingMessageProvider messages) =>
            name is null
                ? messages.NonPropertyAttemptedValueIsInvalidAccessor(text)
                : messages.AttemptedValueIsInvalidAccessor(text, name);

        // An app that has its own wording, in its own language perhaps, does not want our English after it.
        var message = Message(slot.Messages);
        return session.Refuse(
            key,
            QueryErrorCode.TypeMismatch,
            hint is not null && message == Message(StockMessages) ? $"{message} {hint}" : message
        );
    }

    public static Bound RefuseEmpty(this Session session, Slot slot, string key, string attempted) =>
        session.Refuse(key, QueryErrorCode.Required, slot.Messages.ValueMustNotBeNullAccessor(Echo.Of(attempted)));

    public static Bound RefuseMissing(this Session session, Slot slot, string key, string name) =>
        session.Refuse(key, QueryErrorCode.Required, slot.Messages.MissingBindRequiredValueAccessor(name));

    public static Bound RefuseRepeated(this Session session, string key, int count) =>
        session.Refuse(key, QueryErrorCode.Malformed, $"{Describe(key)} takes one value, but {count} were sent.");

    public static Bound RefuseSize(this Session session, string key) =>
        session.Refuse(
            key,
            QueryErrorCode.LimitExceeded,
            $"{Describe(key)} has more than {session.Settings.MaxCollectionSize} elements."
        );

    public static Bound RefuseDepth(this Session session, string key) =>
        session.Refuse(
            key,
            QueryErrorCode.LimitExceeded,
            $"{Describe(key)} is nested more than {session.Settings.MaxDepth} levels deep."
        );

    /// <summary>Reports what a constructor, setter or collection threw. Only exceptions that are about the values are quoted.</summary>
    public static Bound RefuseThrown(this Session session, string key, Exception exception) =>
        session.Refuse(
            key,
            QueryErrorCode.Validation,
            exception is ArgumentException or ValidationException
                ? Echo.Of(exception.Message, 300)
                : $"{Describe(key)} does not accept the values that were sent."
        );

    /// <summary>Reports a pair that addresses a slot in the wrong shape, unless it is meant for something else with the same name.</summary>
    public static Bound RefuseShape(this Session session, Slot slot, string key, Pair pair)
    {
        if (
            pair.IsMarker
            || pair.Kind == PairKind.Placeholder
            || session.State.HasReachedMaxErrors
            || IsBoundElsewhere(session, pair)
        )
        {
            return Bound.Absent;
        }

        pair.IsUsed = true;
        var sent = $"{(pair.Kind == PairKind.File ? "The file sent as" : "The key")} '{Echo.Of(pair.SentKey)}'";
        return session.Refuse(
            key,
            QueryErrorCode.Malformed,
            $"{sent} does not fit: {Describe(key)} takes {Expected(slot.Plan, Echo.Of(key))}."
        );
    }

    public static string Describe(string key) => key.Length == 0 ? "The model" : $"'{Echo.Of(key)}'";

    public static string Expected(Plan plan, string key) =>
        plan switch
        {
            ListPlan { Element.Plan: FilePlan } =>
                $"uploaded files, named {key}, {key}[] or {key}[0], in a multipart/form-data body",
            ListPlan { Element.Plan: ObjectPlan } =>
                $"a list of objects, as in {key}[0][name]=value, with indexes from 0 to {long.MaxValue}",
            ListPlan => $"a list, as in {key}[]=value or {key}[0]=value, with indexes from 0 to {long.MaxValue}",
            DictionaryPlan => $"entries, as in {key}[name]=value, or a JSON object",
            ObjectPlan model =>
                $"members, as in {key}[{(model.Layout.Names is [var first, ..] ? first : "name")}]=value, or a JSON object",
            FilePlan => "an uploaded file, in a multipart/form-data body",
            _ => $"a single value, as in {key}=value",
        };

    // "page=2&page[size]=5" is fine if one member or parameter is called page and another page[size].
    private static bool IsBoundElsewhere(Session session, Pair pair)
    {
        if (pair is JsonPair)
        {
            return false;
        }

        var cursor = new KeyCursor(pair);
        var depth = session.Settings.MaxDepth;
        var parameters = session.Context.ActionContext?.ActionDescriptor is { } action
            ? session.Engine.Catalog.ParametersOf(action)
            : [];
        return parameters
            .Append(session.Root)
            .Any(slot =>
                Accepts(KeyTargets.ResolveNamed(slot, cursor, depth), pair)
                || (slot.Plan is ObjectPlan && Accepts(KeyTargets.Resolve(slot.Plan, cursor, depth), pair))
            );
    }

    private static bool Accepts(Plan? plan, Pair pair) =>
        (plan is ListPlan list ? list.Element.Plan : plan) switch
        {
            ScalarPlan => pair.Kind != PairKind.File,
            FilePlan => pair.Kind == PairKind.File,
            ForeignPlan => true,
            _ => false,
        };
}
