using System.Text.Json.Nodes;

namespace MvcQueryBinding.Tests.GeneratedModels;

/// <summary>Makes up what a client sends to a model, and knows what must become of it.</summary>
public sealed class GeneratedRequest
{
    private readonly Random _random;
    private readonly int _faultsOneIn;

    public GeneratedRequest(Random random, ObjectSpec model)
    {
        _random = random;
        _faultsOneIn = random.Next(2) == 0 ? int.MaxValue : 8;
        SuitsStock = !HasSourceOfOurs(model);
        Sent = Members(model, "", isGuarded: false);
    }

    public JsonObject Sent { get; }

    /// <summary>The values that must be in the model, by their paths.</summary>
    public Dictionary<string, string> Bound { get; } = [];

    /// <summary>The guarded members that it tries to set.</summary>
    public List<string> Guarded { get; } = [];

    /// <summary>The paths of what must be refused.</summary>
    public List<string> Faults { get; } = [];

    /// <summary>Whether a constructor may throw. Its error is then its object's, where a setter's is the member's.</summary>
    public bool TripsConstructor { get; private set; }

    /// <summary>Whether it touches none of the documented differences from stock MVC.</summary>
    public bool SuitsStock { get; private set; }

    private static bool HasSourceOfOurs(TypeSpec type) =>
        type switch
        {
            ObjectSpec model => model.Members.Any(member => member.HasSourceOfOurs || HasSourceOfOurs(member.Type)),
            ListSpec list => HasSourceOfOurs(list.Element),
            MapSpec map => HasSourceOfOurs(map.Value),
            _ => false,
        };

    /// <summary>A number that the member's attribute, its setter or its object's validator refuses, if there is one.</summary>
    private static string? RefusedValue(ObjectSpec model, MemberSpec member)
    {
        if (member.HasRange)
        {
            return "500";
        }

        if (member.IsPicky)
        {
            return "13";
        }

        return member.Name == model.Unlucky ? "7" : null;
    }

    private bool IsFaulty() => _random.Next(_faultsOneIn) == 0;

    private T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];

    private JsonObject Members(ObjectSpec model, string path, bool isGuarded)
    {
        var sent = new JsonObject();
        foreach (var member in model.Members)
        {
            var name = member.Name.ToLowerInvariant();
            var isFirst = member == model.Members[0];
            var own = $"{path}/{name}";

            // An absent object is null as a class and zero as a struct, so one that cannot be null is always sent.
            if (
                !isFirst
                && member is not { Type: ObjectSpec, IsNullable: false }
                && (member.IsRequired ? IsFaulty() : _random.Next(3) == 0)
            )
            {
                Faults.AddRange(member.IsRequired && !isGuarded ? [own] : []);
                SuitsStock &= member is not { Type: ListSpec or MapSpec, IsNullable: false };
                continue;
            }

            SuitsStock &= member is { Guard: null or "BindNever", Shared: null };
            Guarded.AddRange(member.Guard is not null && !isGuarded ? [own] : []);
            var refused = RefusedValue(model, member);
            if (refused is not null && !isGuarded && IsFaulty())
            {
                sent[name] = refused;
                Faults.Add(own);
                TripsConstructor |= refused == "13";
            }
            else if (member is { IsNullable: true, Type: ValueSpec, Attribute: null } && !isFirst && _random.Next(8) == 0)
            {
                sent[name] = "";
            }
            else
            {
                var isSet = member.Shared?.Field == "SharedSet";
                var value = Value(member.Type, own, isGuarded || member.Guard is not null, isOptional: true, isSet);
                if (value is not null)
                {
                    sent[name] = value;
                }
            }
        }

        return sent;
    }

    private JsonNode? Value(TypeSpec type, string path, bool isGuarded, bool isOptional = false, bool isSet = false)
    {
        switch (type)
        {
            case ValueSpec value:
                SuitsStock &= value.IsKnownToStock;
                return Note(value.Bad is not null && IsFaulty() ? null : Pick(value.Texts), path, isGuarded) ?? value.Bad;
            case ListSpec list:
                return new JsonArray([
                    .. Enumerable
                        .Range(0, isSet ? 1 : _random.Next(1, 3))
                        .Select(position => Value(list.Element, $"{path}/{position}", isGuarded)),
                ]);
            case MapSpec map:
                // Stock MVC loses a key that has brackets in it.
                var keys = map.Key.Texts.Where(key => key != "[x]").OrderBy(_ => _random.Next()).Take(_random.Next(1, 3));
                return new JsonObject(
                    keys.Select(key => KeyValuePair.Create(key, Value(map.Value, $"{path}/{key}", isGuarded))).ToList()
                );
            case FixtureSpec { Valid: [] } when isOptional && !IsFaulty():
                return null;
            case FixtureSpec fixture:
                SuitsStock &= fixture.Code == "Device";
                var isValid = fixture.Valid.Length > 0 && (fixture.Invalid.Length == 0 || !IsFaulty());
                var json = JsonNode.Parse(Pick(isValid ? fixture.Valid : fixture.Invalid));
                foreach (var (inner, text) in Snapshot.Of(json).Where(leaf => leaf.Value != ""))
                {
                    Note(isValid ? text : null, path + inner, isGuarded);
                }

                return json;
            default:
                return Members((ObjectSpec)type, path, isGuarded);
        }
    }

    private string? Note(string? text, string path, bool isGuarded)
    {
        if (!isGuarded && text is null)
        {
            Faults.Add(path);
        }
        else if (!isGuarded)
        {
            Bound[path] = text;
        }

        return text;
    }
}
