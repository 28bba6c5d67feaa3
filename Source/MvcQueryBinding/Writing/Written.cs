using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>A value as it will be sent, before a spelling is chosen for it.</summary>
/// <param name="Plan">How the binder will read it.</param>
/// <param name="Text">The text of a scalar that is not null.</param>
/// <param name="Children">The members, entries or elements of a composite that is not null. An element has no name.</param>
internal sealed record Written(Plan Plan, string? Text = null, IReadOnlyList<(string Name, Written Value)>? Children = null)
{
    /// <summary>The JSON is percent-encoded afterwards, so it needs no escaping for HTML.</summary>
    public static JsonSerializerOptions JsonOptions { get; } =
        new()
        {
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            MaxDepth = 256,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        };

    /// <summary>What <see cref="Text"/> stands for, if the value is of one of the JSON types.</summary>
    public JsonNode? Json { get; init; }

    /// <summary>Whether it is held as an <see cref="object"/>, so that only its keys will tell the binder its shape.</summary>
    public bool IsUntyped { get; init; }

    /// <summary>Why it cannot be sent. That only matters if it has to be: a default is merely compared.</summary>
    public string? Problem { get; init; }

    public bool IsNull => this is { Text: null, Children: null, Problem: null };

    /// <summary>Returns itself, unless it or anything inside it cannot be sent.</summary>
    public Written Checked(string key)
    {
        foreach (var (name, child) in Children ?? [])
        {
            child.Checked(name.Length == 0 ? key : ModelNames.CreatePropertyModelName(key, name));
        }

        return Problem is null ? this : throw Refusal(key, Problem);
    }

    public static Written Unwritable(Plan plan, string problem) => new(plan) { Problem = problem };

    public static NotSupportedException Refusal(string key, string problem) =>
        new($"{(key.Length == 0 ? "The model" : $"'{Echo.ForLog(key)}'")} cannot be written: {problem}.");

    /// <summary>JSON can carry any structure, so it is the spelling of last resort and the way to compare two values.</summary>
    public JsonNode? ToJson() =>
        Children is null ? Json?.DeepClone() ?? Text ?? Problem
        : Plan is ListPlan ? new JsonArray([.. Children.Select(child => child.Value.ToJson())])
        : new JsonObject(
            Children.DistinctBy(child => child.Name).Select(child => KeyValuePair.Create(child.Name, child.Value.ToJson()))
        );

    public bool SameAs(Written other) => JsonNode.DeepEquals(ToJson(), other.ToJson());
}
