using System.Text.Json;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Parses JSON in a value for the binders of objects and collections, under the same limits as the query's own pairs.</summary>
internal static class JsonValues
{
    /// <summary>Returns the JSON in a pair, or fails if it was rejected.</summary>
    /// <param name="operation">The binding in progress.</param>
    /// <param name="pair">The pair to parse.</param>
    /// <param name="key">Where an error goes.</param>
    /// <param name="mayBeText">Whether text that is not JSON is merely absent, and no error.</param>
    public static Bound<JsonElement> Read(BindingOperation operation, Pair pair, ModelKey key, bool mayBeText = false)
    {
        if (JsonPair.IsContainer(pair, out var nested))
        {
            return new(nested.Element);
        }

        // The values inside the JSON take the place of the pair that holds it, which the request has counted already.
        var valuesAllowed = operation.GetJsonValuesLeft(pair.Source) + 1;
        var valuesLeft = valuesAllowed;
        var verdict = JsonText.Parse(pair.Value, operation.Settings.MaxDepth, ref valuesLeft, out var root);
        var valuesAdded = valuesAllowed - valuesLeft - 1;
        if (verdict == JsonVerdict.Valid && operation.TryCountValues(key, pair, valuesAdded))
        {
            operation.SetJsonValuesLeft(valuesLeft);
            return new(root);
        }

        if (verdict == JsonVerdict.Malformed && mayBeText)
        {
            return BindingStatus.Absent;
        }

        return RejectJson(operation, pair, key, verdict);
    }

    /// <summary>Reports a value that is neither JSON nor anything else that an object, list or dictionary takes.</summary>
    public static BindingStatus RejectText(BindingOperation operation, Plan plan, ModelKey key, Pair pair, bool slotHasValue)
    {
        if (!pair.Value.Contains(JsonText.StringifiedObject, StringComparison.Ordinal))
        {
            return operation.RejectShape(plan, key, pair, slotHasValue);
        }

        if (operation.Ignores(pair, slotHasValue))
        {
            return BindingStatus.Absent;
        }

        pair.IsUsed = true;
        operation.State.Record(key, pair.Value);
        var message = Messages.StringifiedObject.With(Messages.About(key.Text), plan.Expected(ClientText.Truncate(key.Text)));
        return operation.Reject(key, QueryErrorCode.Malformed, message);
    }

    private static BindingStatus RejectJson(BindingOperation operation, Pair pair, ModelKey key, JsonVerdict verdict)
    {
        pair.IsUsed = true;
        operation.State.Record(key, pair.Value);

        // Valid JSON only comes here if the request has too many values, which was reported when they were counted.
        if (verdict == JsonVerdict.Valid)
        {
            return BindingStatus.Failed;
        }

        if (verdict == JsonVerdict.TooDeep)
        {
            return operation.RejectDepth(new Location(Node: default, key));
        }

        var about = Messages.About(key.Text);
        if (verdict == JsonVerdict.TooManyValues)
        {
            return operation.Reject(
                key,
                QueryErrorCode.LimitExceeded,
                Messages.TooManyInJson.With(about, operation.Settings.MaxParameters)
            );
        }

        return operation.Reject(key, QueryErrorCode.Malformed, Messages.InvalidJson.With(ClientText.Truncate(pair.Value), about));
    }
}
