using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>A value as it will be sent, before a spelling is chosen for it.</summary>
/// <param name="Plan">How the binder will read it.</param>
/// <param name="Text">The text of a scalar that is not null.</param>
/// <param name="Children">The members, entries or elements of a composite that is not null. An element has no name.</param>
internal sealed record Written(Plan Plan, string? Text = null, IReadOnlyList<(string Name, Written Value)>? Children = null)
{
    private const int MaxJsonDepth = 1000;

    /// <summary>The options for JSON in a query. It is percent-encoded afterwards, so it needs no escaping for HTML.</summary>
    public static JsonSerializerOptions JsonOptions { get; } =
        new()
        {
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            MaxDepth = MaxJsonDepth,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        };

    /// <summary>What <see cref="Text"/> stands for, if the value is of one of the JSON types.</summary>
    public JsonNode? Json { get; init; }

    /// <summary>Whether it is held as an <see cref="object"/>, so that only its keys will tell the binder its shape.</summary>
    public bool IsUntyped { get; init; }

    /// <summary>For a list, a delimiter that its texts can be joined with and still be read back apart.</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether no keys can carry its children, so that it has to be sent as JSON.</summary>
    public bool NeedsJson { get; init; }

    /// <summary>Whether sending nothing comes nearest to it, as for a null where the binder would reject one.</summary>
    public bool IsLeftOut { get; private init; }

    /// <summary>Why the value cannot be written. It is not thrown at once, because a default is only compared and never sent.</summary>
    public string? Problem { get; private init; }

    public bool IsNull => this is { Text: null, Children: null, Problem: null };

    public bool HasProblem => Problem is not null || Children?.Any(child => child.Value.HasProblem) == true;

    public static Written LeftOut(Plan plan) => new(plan) { IsLeftOut = true };

    public static Written Unwritable(Plan plan, string problem) => new(plan) { Problem = problem };

    /// <summary>Returns itself, or throws if it or anything inside it cannot be sent.</summary>
    public Written ThrowIfUnwritable(string key)
    {
        if (Children is not null)
        {
            foreach (var (name, child) in Children)
            {
                var childKey = name.Length == 0 ? key : ModelNames.CreatePropertyModelName(key, name);
                child.ThrowIfUnwritable(childKey);
            }
        }

        if (Problem is null)
        {
            return this;
        }

        var subject = key.Length == 0 ? "The model" : $"'{ClientText.ForLog(key)}'";
        throw new NotSupportedException($"{subject} cannot be written: {Problem}.");
    }

    public bool SameAs(Written other) => ToJsonText() == other.ToJsonText();

    /// <summary>JSON can carry any structure, so it is the spelling of last resort and the way to compare two values.</summary>
    public string ToJsonText() => ToJson()?.ToJsonString(JsonOptions) ?? NullLiterals.Null;

    private JsonNode? ToJson()
    {
        if (Children is null)
        {
            return Json?.DeepClone() ?? Text ?? Problem;
        }

        if (Plan.IsList)
        {
            return new JsonArray([.. Children.Select(child => child.Value.ToJson())]);
        }

        var members = Children.DistinctBy(child => child.Name);
        return new JsonObject(members.Select(child => KeyValuePair.Create(child.Name, child.Value.ToJson())));
    }
}
