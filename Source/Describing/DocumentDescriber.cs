using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Scopes;
using MvcQueryBinding.Setup;

namespace MvcQueryBinding.Describing;

/// <summary>
/// Corrects a finished document wherever the binder contradicts it. Each package calls <see cref="Note"/> for every operation
/// and then <see cref="FinishAsync"/>. That comes after all of the app's filters, so they see the document as it would be
/// without this library, and their changes are kept.
/// </summary>
internal static class DocumentDescriber
{
    private static readonly ConditionalWeakTable<OpenApiDocument, List<GeneratedOperation>> Generated = [];

    public static void Note(OpenApiDocument document, GeneratedOperation operation) =>
        Generated.GetOrCreateValue(document).Add(operation);

    public static async Task FinishAsync(OpenApiDocument document, IServiceProvider app)
    {
        if (!Generated.TryGetValue(document, out var noted) || !Generated.Remove(document))
        {
            return;
        }

        var scopes = Standalone.For(app).GetRequiredService<ActionScopes>();
        var operations = noted
            .DistinctBy(generated => generated.Operation)
            .Where(generated => !InputDescriptionProvider.HasCorrected(generated.Action))
            .ToArray();
        var orphans = new OrphanedSchemas(document, operations.SelectMany(generated => GetInputs(generated.Operation)));
        foreach (var siblings in GroupSiblings(operations))
        {
            await DescribeAsync(document, siblings, scopes);
        }

        orphans.Remove();
    }

    private static IEnumerable<IOpenApiSerializable> GetInputs(OpenApiOperation operation)
    {
        IEnumerable<IOpenApiSerializable> parameters = operation.Parameters ?? [];
        return operation.RequestBody is { } body ? parameters.Append(body) : parameters;
    }

    /// <summary>Puts the operations that <c>[MatchQuery]</c> tells apart together. Any other is a group by itself.</summary>
    private static IEnumerable<GeneratedOperation[]> GroupSiblings(GeneratedOperation[] operations)
    {
        foreach (var sameRoute in operations.GroupBy(generated => (generated.Action.RelativePath, generated.Action.HttpMethod)))
        {
            if (SiblingActions.AreToldApart(sameRoute.Select(generated => generated.Action)))
            {
                yield return [.. sameRoute];
                continue;
            }

            foreach (var generated in sameRoute)
            {
                yield return [generated];
            }
        }
    }

    private static async Task DescribeAsync(OpenApiDocument document, GeneratedOperation[] siblings, ActionScopes scopes)
    {
        // The app may have moved the operation, or removed it.
        if (FindInDocument(document, siblings) is not { } shown)
        {
            return;
        }

        // Siblings that have the same matrix variable share one variable of the path.
        var pathWithMatrix = shown.Path;
        var variables = new Dictionary<(string Name, string? Segment), string>();
        string GetOrAddMatrixVariable(ApiInput input)
        {
            var key = (input.Name, input.Segment);
            if (!variables.TryGetValue(key, out var variable))
            {
                variable = MatrixTemplate.Add(ref pathWithMatrix, input);
                variables[key] = variable;
            }

            return variable;
        }

        foreach (var generated in siblings)
        {
            var catalog = scopes.For(generated.Action.ActionDescriptor).Catalog;
            var schemas = new SchemaCorrector(document, catalog);
            var inputs = new ApiInputs(generated.Action, scopes);
            await new ParameterCorrector(generated, scopes, schemas, GetOrAddMatrixVariable).CorrectAsync(inputs);
            await new BodyCorrector(generated, catalog, schemas).CorrectAsync(inputs.Body);
        }

        Siblings.Merge(shown.Operation, siblings, new SchemaCorrector(document, scopes.App.Catalog));
        if (pathWithMatrix != shown.Path)
        {
            Move(document.Paths, shown.Path, pathWithMatrix, shown.Method);
        }
    }

    private static ShownOperation? FindInDocument(OpenApiDocument document, GeneratedOperation[] siblings)
    {
        foreach (var (path, item) in document.Paths)
        {
            foreach (var (method, operation) in item.Operations ?? [])
            {
                if (siblings.Any(generated => generated.Operation == operation))
                {
                    return new ShownOperation(path, method, operation);
                }
            }
        }

        return null;
    }

    private static void Move(OpenApiPaths paths, string from, string to, HttpMethod method)
    {
        paths.TryAdd(to, new OpenApiPathItem { Operations = [] });
        paths[from].Operations!.Remove(method, out var operation);
        paths[to].Operations![method] = operation!;
        if (paths[from].Operations!.Count == 0)
        {
            paths.Remove(from);
        }
    }

    private sealed record ShownOperation(string Path, HttpMethod Method, OpenApiOperation Operation);
}
