using System.Text.Json;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Commands;

/// <summary>Has the serializer read a whole value of a body, and checks that it has passed no guard or limit.</summary>
internal static class WholeValue
{
    /// <summary>Returns null if the slot's binder should try the value instead.</summary>
    /// <param name="operation">The binding in progress.</param>
    /// <param name="slot">Where the value goes.</param>
    /// <param name="location">The slot's pairs and key.</param>
    /// <param name="pair">The value.</param>
    /// <param name="reading">Whether the serializer has the last word.</param>
    /// <param name="route">The route's variables, if the value is the model itself.</param>
    public static Bound<T>? Read<T>(
        BindingOperation operation,
        Slot slot,
        in Location location,
        JsonPair pair,
        Reading reading,
        CommandRoute? route = null
    )
    {
        var member = BodyLayout.MemberOf(slot, operation.Settings);
        var thrown = Try(
            () =>
                member is null ? BodySerializer.Of(operation.Settings).Read(pair.Element, slot.Type) : member.Read(pair.Element),
            out var value
        );

        // The serializer has no way to make such a type, and binding may have one.
        if (thrown is NotSupportedException)
        {
            return null;
        }

        var isBlank = pair.IsBlank && value is string text && string.IsNullOrWhiteSpace(text);
        var isNoValue = pair.Kind == PairKind.JsonNull && value is null;
        if (reading == Reading.SerializerFirst && (thrown is not null || isBlank || isNoValue || IsUndefinedEnum(slot, value)))
        {
            return null;
        }

        location.Node.MarkUsed();
        if (pair.IsValue)
        {
            operation.State.Record(location.Key, pair.Value);
        }

        if (thrown is not null)
        {
            return Reject(operation, slot, location.Key, pair.Text, thrown);
        }

        // A route variable such as {address.city} cannot be put into a value that is read whole.
        if (location.Node.Where(static cursor => cursor.Pair.Source.Origin == Origin.Route) is { IsEmpty: false } fromRoute)
        {
            return operation.Reject(
                location.Key,
                QueryErrorCode.Malformed,
                Messages.ReadAsAWhole.With(Messages.About(location.Key.Text), fromRoute[0].Pair.SentKey)
            );
        }

        if (!new WholeValueCheck(operation, location.Key, route).Passes(value, slot))
        {
            return BindingStatus.Failed;
        }

        if (location.Existing is { Access: Access.Fixed })
        {
            return reading == Reading.SerializerFirst
                ? null
                : operation.Reject(
                    location.Key,
                    QueryErrorCode.Malformed,
                    Messages.CannotBeFilled.With(Messages.About(location.Key.Text))
                );
        }

        return value is T typed ? new Bound<T>(typed) : EmptyValues.Bind<T>(operation, slot, location, blank: null, pair.Value);
    }

    /// <summary>Reads the value of a member that only the serializer can set. Returns false, with an error, if it is rejected.</summary>
    public static bool TryRead(BindingOperation operation, ModelKey key, JsonElement json, BodyMember member, out object? value)
    {
        if (Try(() => member.Read(json), out value) is { } thrown)
        {
            Reject(operation, operation.Services.Catalog.SlotFor(typeof(string)), key, json.ToString(), thrown);
            return false;
        }

        return new WholeValueCheck(operation, key, route: null).Passes(value, slot: null);
    }

    private static bool IsUndefinedEnum(Slot slot, object? value) =>
        value is Enum && slot.Plan.Parser is { Enum: not null } parser && parser.Read(parser.Format(value)) is null;

    private static Exception? Try(Func<object?> read, out object? value)
    {
        try
        {
            value = read();
            return null;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            value = null;
            return exception;
        }
    }

    private static BindingStatus Reject(BindingOperation operation, Slot slot, ModelKey key, string attempted, Exception thrown)
    {
        var serializer = BodySerializer.Of(operation.Settings);
        if (!serializer.IsRejection(thrown))
        {
            return operation.RejectThrown(key, thrown);
        }

        const int MaxMessageLength = 300;
        var hint = serializer.ShowsMessages
            ? Messages.SerializerSays.With(ClientText.Truncate(thrown.Message, MaxMessageLength))
            : null;
        return operation.RejectValue(slot, key, attempted, hint);
    }
}
