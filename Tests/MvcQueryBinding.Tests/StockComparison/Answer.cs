using Microsoft.AspNetCore.Mvc.ModelBinding;
using MvcQueryBinding.Tests.GeneratedModels;

namespace MvcQueryBinding.Tests.StockComparison;

internal enum Part
{
    Outcome,
    Allocation,
    Model,
    Key,
    Attempted,
    Errors,
    State,
    Validity,
}

/// <summary>One thing that two answers disagree about. A side that has nothing in that place is null.</summary>
internal sealed record Difference(Part Part, string Place, string? Stock, string? Ours)
{
    public override string ToString() => $"{Part} '{Place}': stock {Stock ?? "(none)"} | ours {Ours ?? "(none)"}";
}

/// <summary>All that an action can see of its binding.</summary>
internal sealed class Answer
{
    private const long MaxExtraBytes = 16 * 1024 * 1024;

    private readonly Dictionary<(Part Part, string Place), string> facts = [];
    private bool isValid;

    /// <summary>Why the action did not run to its end.</summary>
    public string? Failure { get; init; }

    public long AllocatedBytes { get; set; }

    public bool IsValid => isValid;

    /// <summary>The action's arguments and the model that it updated, without the app's shared objects.</summary>
    public IEnumerable<string> Arguments =>
        facts
            .Where(fact => fact.Key.Part == Part.Model && !fact.Key.Place.StartsWith("/static", StringComparison.Ordinal))
            .Select(fact => $"{fact.Key.Place}={fact.Value}");

    public static Answer Of(object models, ModelStateDictionary state)
    {
        var answer = new Answer { isValid = state.IsValid };
        foreach (var (path, value) in Snapshot.Of(models, showsEmptyParts: true))
        {
            answer.facts[(Part.Model, path)] = $"\"{value}\"";
        }

        // ModelState ignores the case of its keys, but a client that reads the errors does not.
        foreach (var (key, entry) in state)
        {
            var place = key.ToLowerInvariant();
            answer.facts[(Part.Key, place)] = $"\"{key}\"";
            answer.facts[(Part.State, place)] = entry.ValidationState.ToString();
            if (entry.AttemptedValue is not null)
            {
                answer.facts[(Part.Attempted, place)] = $"\"{entry.AttemptedValue}\"";
            }

            if (entry.Errors.Count > 0)
            {
                answer.facts[(Part.Errors, place)] = string.Join(
                    " + ",
                    entry.Errors.Select(error => error.Exception?.Message ?? error.ErrorMessage)
                );
            }
        }

        return answer;
    }

    public static List<Difference> Compare(Answer stock, Answer ours)
    {
        if (ours.Failure is not null)
        {
            return [new(Part.Outcome, "", stock.Failure ?? "runs", ours.Failure)];
        }

        if (ours.AllocatedBytes > stock.AllocatedBytes + MaxExtraBytes)
        {
            return [new(Part.Allocation, "", "little", $"over {MaxExtraBytes >> 20} MB more")];
        }

        // Where stock MVC throws, there is no answer to keep.
        if (stock.Failure is not null)
        {
            return [];
        }

        var differences = stock
            .facts.Keys.Union(ours.facts.Keys)
            .Order()
            .Select(key => new Difference(
                key.Part,
                key.Place,
                stock.facts.GetValueOrDefault(key),
                ours.facts.GetValueOrDefault(key)
            ))
            .Where(difference => difference.Stock != difference.Ours && !FollowsFromAnother(difference))
            .ToList();
        if (stock.isValid != ours.isValid && differences.All(difference => difference.Part == Part.Model))
        {
            differences.Add(new(Part.Validity, "", stock.isValid.ToString(), ours.isValid.ToString()));
        }

        return differences;
    }

    /// <summary>An entry that only one side has already shows as its key, and an invalid one as its errors.</summary>
    private static bool FollowsFromAnother(Difference difference) =>
        difference.Part == Part.State && (difference.Stock is null or "Invalid" || difference.Ours is null or "Invalid");
}
