using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Json;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Sources;

/// <summary>
/// Puts members' declared names in the place of the app's JSON names, at every depth of a body. The binders then need to know
/// only the names that a query has.
/// </summary>
internal static class JsonBodyNames
{
    private static readonly ConditionalWeakTable<Plan, Dictionary<string, Slot>> MembersByPlan = [];

    /// <summary>The name that a member has in the app's JSON.</summary>
    public static string Of(Slot member, Settings settings)
    {
        // A discriminator is no member in code, and has only one name.
        if (!member.IsMember)
        {
            return member.Name!.Written;
        }

        var name = member.Name!.InCode;
        return JsonNames.Of(member.Declaration) ?? settings.Json.PropertyNamingPolicy?.ConvertName(name) ?? name;
    }

    /// <summary>The member that has this name, in JSON or as it is declared.</summary>
    public static Slot? FindMember(Plan plan, string name, Settings settings) =>
        MembersByPlan.GetValue(plan, key => IndexMembers(key, settings)).GetValueOrDefault(name);

    public static JsonElement ToDeclaredNames(JsonElement body, Plan model, Settings settings)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            Copy(body, model, settings, writer);
        }

        // The body has been through the limit on depth already.
        var reader = new Utf8JsonReader(buffer.WrittenSpan, new JsonReaderOptions { MaxDepth = int.MaxValue });
        return JsonElement.ParseValue(ref reader);
    }

    private static void Copy(JsonElement json, Plan? plan, Settings settings, Utf8JsonWriter writer)
    {
        if (json.ValueKind == JsonValueKind.Array && plan is { IsList: true })
        {
            writer.WriteStartArray();
            foreach (var item in json.EnumerateArray())
            {
                Copy(item, plan.ElementOrSelf, settings, writer);
            }

            writer.WriteEndArray();
        }
        else if (json.ValueKind == JsonValueKind.Object && plan is { IsObject: true } or { IsDictionary: true })
        {
            CopyMembers(json, plan, settings, writer);
        }
        else
        {
            json.WriteTo(writer);
        }
    }

    private static void CopyMembers(JsonElement json, Plan plan, Settings settings, Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        foreach (var property in json.EnumerateObject())
        {
            var member = FindMember(plan, property.Name, settings);

            // A name such as page[size] has a level of JSON for each of its segments.
            var path = member is null
                ? [property.Name]
                : Segment.Split(member.Name!.Declared).Where(name => name.Length > 0).DefaultIfEmpty("").ToArray();
            foreach (var outer in path[..^1])
            {
                writer.WriteStartObject(outer);
            }

            writer.WritePropertyName(path[^1]);
            Copy(property.Value, (member ?? plan.Element)?.Plan, settings, writer);
            for (var level = 1; level < path.Length; level++)
            {
                writer.WriteEndObject();
            }
        }

        writer.WriteEndObject();
    }

    /// <summary>A JSON name wins over another member's name in code.</summary>
    private static Dictionary<string, Slot> IndexMembers(Plan plan, Settings settings)
    {
        var members = plan.IsObject ? plan.Children.Where(member => member.Name is not null).ToArray() : [];
        var byName = new Dictionary<string, Slot>(StringComparer.OrdinalIgnoreCase);
        foreach (var member in members)
        {
            byName.TryAdd(Of(member, settings), member);
        }

        foreach (var member in members)
        {
            byName.TryAdd(member.Name!.Declared, member);
        }

        return byName;
    }
}
