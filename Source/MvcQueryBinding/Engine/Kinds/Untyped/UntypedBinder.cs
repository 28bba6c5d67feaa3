using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Reads everything under a key as a tree, and gives it as the declared type.</summary>
internal sealed class UntypedBinder<T>(Slot slot, UntypedPlan plan) : ValueBinder<T>(slot)
{
    // The tree has been through our own limit on depth, so the serializer's must not get in the way.
    private const int SerializerMaxDepth = 1000;

    private static readonly JsonSerializerOptions SerializerOptions = new()
    {
        MaxDepth = SerializerMaxDepth,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    public override Bound<T> Convert(BindingOperation operation, in Location location, Pair pair, string text)
    {
        var value = text == pair.Value ? pair : new Pair(pair.Source, key: "", text);
        return Read(operation, location with { Node = new([new KeyCursor(value, KeyCursor.EndOfKey)]) });
    }

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        var isWholeRequest = location.IsUnprefixed;
        var node = location.Node.Where(cursor => !cursor.Pair.IsMarker && !(isWholeRequest && cursor.Pair.Kind == PairKind.File));
        if (node.IsEmpty)
        {
            return location.IsTopLevel ? CreateEmptyModel() : BindingStatus.Absent;
        }

        // What is there would be replaced as a whole, with the entries that the field lists protect.
        if (Guards.ProtectContents(Slot, location))
        {
            return operation.RejectAll(
                location,
                QueryErrorCode.Malformed,
                Messages.OnlyAsAWhole.With(Messages.About(location.Key.Text))
            );
        }

        var first = node[0].Pair;
        if (node.Count == 1 && node[0].IsValue)
        {
            operation.State.Record(location.Key, first.Value);
        }

        var tree = new UntypedTree(operation, plan).Read(location with { Node = node });
        if (!tree.IsSet)
        {
            return tree.Status;
        }

        if (tree.Value is null && Slot.AllowsNull)
        {
            return EmptyValues.Bind<T>(operation, Slot, location, first, first.Value);
        }

        if (ToDeclaredType(tree.Value) is T value)
        {
            return new Bound<T>(value);
        }

        return operation.RejectMisfit(location, first, plan.Expected(ClientText.Truncate(location.Key.Text)));
    }

    /// <summary>MVC gives a parameter of one of these types an empty instance.</summary>
    private Bound<T> CreateEmptyModel()
    {
        if (plan.Type == typeof(object))
        {
            return new((T)new object());
        }

        if (plan.Type == typeof(JsonObject))
        {
            return new((T)(object)new JsonObject());
        }

        if (plan.Type == typeof(JsonArray))
        {
            return new((T)(object)new JsonArray());
        }

        return BindingStatus.Absent;
    }

    private object? ToDeclaredType(object? tree)
    {
        if (!plan.IsJson)
        {
            return tree;
        }

        if (plan.Type == typeof(JsonElement))
        {
            return JsonSerializer.SerializeToElement(tree, SerializerOptions);
        }

        // One value is an array of one.
        if (plan.Type == typeof(JsonArray) && tree is string or JsonElement)
        {
            tree = new[] { tree };
        }

        return JsonSerializer.SerializeToNode(tree, SerializerOptions);
    }
}
