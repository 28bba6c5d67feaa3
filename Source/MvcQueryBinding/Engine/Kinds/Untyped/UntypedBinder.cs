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
    // The tree has been through our own limit on depth.
    private static readonly JsonSerializerOptions Unlimited = new()
    {
        MaxDepth = 1000,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    public override Bound<T> Convert(RequestReader reader, in Scope scope, Pair pair, string text) =>
        Read(reader, scope with { Node = new([new(text == pair.Value ? pair : new Pair(pair.Source, "", text), int.MaxValue)]) });

    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        var isWholeRequest = scope.IsUnprefixed;
        var node = scope.Node.Where(cursor => !cursor.Pair.IsMarker && !(isWholeRequest && cursor.Pair.Kind == PairKind.File));
        if (node.IsEmpty)
        {
            return scope.IsTopLevel ? Absent() : default;
        }

        // What is there would be replaced as a whole, with the entries that the field lists protect.
        if (Guards.ProtectContents(scope.Fields, plan, scope.Existing?.Value))
        {
            return reader.RefuseAll(scope, QueryErrorCode.Malformed, Messages.OnlyAsAWhole.With(Messages.About(scope.Key.Text)));
        }

        var first = node[0].Pair;
        if (node.Count == 1 && node[0].IsValue)
        {
            reader.Record(scope.Key, first.Value);
        }

        var tree = new UntypedTree(reader, plan).Read(scope with { Node = node });
        return !tree.IsSet ? tree.Status
            : tree.Value is null && Slot.AllowsNull ? EmptyValues.Bind<T>(reader, Slot, scope.Key, first, first.Value)
            : AsDeclared(tree.Value) is T value ? new Bound<T>(value)
            : reader.RefuseMisfit(scope, first, plan.Expected(ClientText.Truncate(scope.Key.Text)));
    }

    /// <summary>MVC gives a parameter an empty one of these.</summary>
    private Bound<T> Absent() =>
        plan.Type == typeof(object) ? new((T)new object())
        : plan.Type == typeof(JsonObject) ? new((T)(object)new JsonObject())
        : plan.Type == typeof(JsonArray) ? new((T)(object)new JsonArray())
        : default(Bound<T>);

    private object? AsDeclared(object? tree) =>
        !plan.IsJson ? tree
        : plan.Type == typeof(JsonElement) ? JsonSerializer.SerializeToElement(tree, Unlimited)
        : JsonSerializer.SerializeToNode(
            plan.Type == typeof(JsonArray) && tree is string or JsonElement ? new[] { tree } : tree,
            Unlimited
        );
}
