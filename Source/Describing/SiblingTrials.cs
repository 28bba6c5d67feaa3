using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>
/// A document has room for one of the <c>[MatchQuery]</c> actions on a path, so the app's document filters never see the others.
/// This has the document generated again with each of those in that place, to learn whether the filters keep it, and in what form.
/// </summary>
/// <param name="document">The document that will be served.</param>
/// <param name="generateAgain">Makes the same document from the actions that <see cref="Includes"/> accepts.</param>
internal sealed class SiblingTrials(OpenApiDocument document, Func<Task<OpenApiDocument>> generateAgain)
{
    // A generator has no way to pass anything to its filters for one run.
    private static readonly AsyncLocal<Trial?> Current = new();

    public static bool Includes(ApiDescription action) => Current.Value?.LeftOut.Contains(action) != true;

    /// <summary>Takes note of an operation if it is being generated for a trial.</summary>
    public static bool TryNote(OpenApiDocument trialDocument, GeneratedOperation operation)
    {
        if (Current.Value is not { } trial)
        {
            return false;
        }

        // A trial has no request to take the servers from, and a filter may count on them.
        trialDocument.Servers = trial.Servers;
        trial.Generated.TryAdd(operation.Action, operation);
        return true;
    }

    /// <summary>Takes the siblings that the filters hide out of each group. If any is left, one of them is in the document afterwards.</summary>
    public async Task RemoveHiddenAsync(List<GeneratedOperation>[] groups)
    {
        // One trial serves one sibling from each group.
        var rounds = groups
            .Where(group => group.Count > 1)
            .SelectMany(group => group.Where(IsUnseen).Select((sibling, round) => new Candidate(group, sibling, round)))
            .GroupBy(candidate => candidate.Round)
            .ToArray();
        var siblingActions = groups.ToDictionary(group => group, group => group.ConvertAll(sibling => sibling.Action));
        foreach (var round in rounds)
        {
            if (await TrySettleAsync([.. round], siblingActions))
            {
                continue;
            }

            // A filter has thrown, as one does that counts on the usual sibling. What it would hide of the other is not known.
            foreach (var candidate in round)
            {
                if (!await TrySettleAsync([candidate], siblingActions))
                {
                    candidate.Group.Remove(candidate.Sibling);
                }
            }
        }
    }

    private async Task<bool> TrySettleAsync(
        Candidate[] candidates,
        Dictionary<List<GeneratedOperation>, List<ApiDescription>> siblingActions
    )
    {
        var leftOut = candidates.SelectMany(candidate => siblingActions[candidate.Group].Except([candidate.Sibling.Action]));
        var trial = new Trial([.. leftOut], document.Servers?.Select(server => new OpenApiServer(server)).ToList());
        if (await TryRunAsync(trial) is not { } trialDocument)
        {
            return false;
        }

        foreach (var candidate in candidates)
        {
            Settle(candidate, trial, trialDocument);
        }

        return true;
    }

    private bool IsUnseen(GeneratedOperation sibling) => DocumentPaths.Find(document, sibling) is null;

    // What an async method puts into an AsyncLocal is gone when it returns.
    private async Task<OpenApiDocument?> TryRunAsync(Trial trial)
    {
        Current.Value = trial;
        try
        {
            return await generateAgain();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return null;
        }
    }

    private void Settle(Candidate candidate, Trial trial, OpenApiDocument trialDocument)
    {
        var (group, sibling, _) = candidate;
        var tried = trial.Generated.GetValueOrDefault(sibling.Action);
        if (tried is null || DocumentPaths.Find(trialDocument, tried) is not { } shown)
        {
            group.Remove(sibling);
            return;
        }

        group[group.IndexOf(sibling)] = sibling with { Operation = shown.Operation };
        if (group.TrueForAll(IsUnseen))
        {
            DocumentPaths.Add(document.Paths, shown, trialDocument.Paths, shown.Path);
        }

        RestoreComponents(shown.Operation, trialDocument);
    }

    /// <summary>A filter that removes unused schemas has removed those of an operation that it did not see.</summary>
    private void RestoreComponents(OpenApiOperation operation, OpenApiDocument trialDocument)
    {
        var needed = SchemaReferences.FindIds(trialDocument, [operation]);
        foreach (var (id, schema) in SchemaReferences.ComponentsOf(trialDocument).Where(entry => needed.Contains(entry.Key)))
        {
            document.Components ??= new OpenApiComponents();
            document.Components.Schemas ??= new Dictionary<string, IOpenApiSchema>();
            document.Components.Schemas.TryAdd(id, schema);
        }
    }

    private sealed record Candidate(List<GeneratedOperation> Group, GeneratedOperation Sibling, int Round);

    private sealed record Trial(HashSet<ApiDescription> LeftOut, List<OpenApiServer>? Servers)
    {
        public Dictionary<ApiDescription, GeneratedOperation> Generated { get; } = [];
    }
}
