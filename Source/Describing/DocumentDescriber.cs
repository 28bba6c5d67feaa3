using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Plans;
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

    public static void Note(OpenApiDocument document, GeneratedOperation operation)
    {
        if (!SiblingTrials.TryNote(document, operation))
        {
            Generated.GetOrCreateValue(document).Add(operation);
        }
    }

    /// <param name="document">The document.</param>
    /// <param name="app">The app's services.</param>
    /// <param name="options">What the app has asked for.</param>
    /// <param name="trials">Null if the app is known to have no document filters.</param>
    public static async Task FinishAsync(
        OpenApiDocument document,
        IServiceProvider app,
        QueryBindingDocumentOptions options,
        SiblingTrials? trials
    )
    {
        if (!Generated.TryGetValue(document, out var noted) || !Generated.Remove(document))
        {
            return;
        }

        var context = new DocumentContext(document, Standalone.For(app).GetRequiredService<ActionScopes>(), options);
        var operations = noted
            .DistinctBy(generated => generated.Operation)
            .Where(generated => !InputDescriptionProvider.HasCorrected(generated.Action))
            .ToArray();
        var orphans = new OrphanedSchemas(document, operations.SelectMany(generated => GetInputs(generated.Operation)));
        var groups = GroupSiblings(operations).ToArray();
        if (trials is not null)
        {
            await trials.RemoveHiddenAsync(groups);
        }

        foreach (var siblings in groups)
        {
            await DescribeAsync([.. siblings], context);
        }

        orphans.Remove();
    }

    private static IEnumerable<IOpenApiSerializable> GetInputs(OpenApiOperation operation)
    {
        IEnumerable<IOpenApiSerializable> parameters = operation.Parameters ?? [];
        return operation.RequestBody is { } body ? parameters.Append(body) : parameters;
    }

    /// <summary>Puts the operations that <c>[MatchQuery]</c> tells apart together. Any other is a group by itself.</summary>
    private static IEnumerable<List<GeneratedOperation>> GroupSiblings(GeneratedOperation[] operations)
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

    private static async Task DescribeAsync(GeneratedOperation[] siblings, DocumentContext context)
    {
        var document = context.Document;
        if (DocumentPaths.Find(document, siblings) is not { } shown)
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
            await CorrectAsync(generated, context, GetOrAddMatrixVariable);
        }

        var schemas = new SchemaCorrector(document, context.Scopes.App.Catalog, hidden: new HashSet<Slot>());
        Siblings.Merge(shown.Operation, siblings, schemas);
        SiblingSecurity.Merge(shown.Operation, siblings, document);
        if (pathWithMatrix != shown.Path)
        {
            DocumentPaths.Move(document.Paths, shown, pathWithMatrix);
        }
    }

    private static async Task CorrectAsync(
        GeneratedOperation generated,
        DocumentContext context,
        Func<ApiInput, string> getMatrixVariable
    )
    {
        var catalog = context.Scopes.For(generated.Action.ActionDescriptor).Catalog;
        var inputs = new ApiInputs(generated.Action, context.Scopes);
        var inJson = inputs
            .All.Concat(inputs.Body.Fields)
            .Concat(inputs.Body.ListedFields)
            .Where(input => input.IsJson)
            .Concat(inputs.Body.JsonMembers);
        var hidden = await context.Previews.FindHiddenAsync(generated, inJson.Select(input => input.Slot));

        var schemas = new SchemaCorrector(context.Document, catalog, hidden);
        var writer = new ParameterWriter(generated, context, schemas, getMatrixVariable);
        await new ParameterCorrector(generated, writer).CorrectAsync(inputs);

        var bodySchemas = new PlanSchemas(catalog, hidden, isBody: true)
        {
            CommentOf = member => context.Previews.FindComment(generated, member),
        };
        await new BodyCorrector(generated, catalog, schemas, bodySchemas).CorrectAsync(inputs.Body);
    }
}
