using System.Runtime.CompilerServices;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Setup;

namespace MvcQueryBinding.Describing;

/// <summary>
/// Changes in a finished document what the binder contradicts. It comes after all of the app's filters, so they see
/// what they always saw, and what they did stays.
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

        var services = Standalone.For(app);
        var catalog = services.GetRequiredService<BindingServices>().Catalog;
        var isEnabled = services.GetRequiredService<IOptions<QueryBindingOptions>>().Value.Enabled;
        var operations = noted
            .DistinctBy(one => one.Operation)
            .Where(one => !InputDescriptionProvider.HasCorrected(one.Action))
            .ToArray();
        var orphans = new OrphanedSchemas(document, operations.SelectMany(one => one.Operation.Parameters ?? []));
        var schemas = new SchemaCorrector(document, catalog);
        foreach (var shared in operations.GroupBy(one => (one.Action.RelativePath, one.Action.HttpMethod)))
        {
            var siblings = InputDescriptionProvider.AreToldApart(shared.Select(one => one.Action))
                ?
                [
                    [.. shared],
                ]
                : shared.Chunk(1);
            foreach (var group in siblings)
            {
                await DescribeAsync(document, group, schemas, isEnabled ? catalog : null);
            }
        }

        orphans.Remove();
    }

    private static async Task DescribeAsync(
        OpenApiDocument document,
        GeneratedOperation[] siblings,
        SchemaCorrector schemas,
        PlanCatalog? catalog
    )
    {
        // The app may have moved the operation, or removed it.
        var (path, method, shown) = document
            .Paths.SelectMany(
                item => item.Value.Operations ?? [],
                (item, entry) => (item.Key, Method: entry.Key, Operation: entry.Value)
            )
            .FirstOrDefault(found => siblings.Any(one => one.Operation == found.Operation));
        if (shown is null)
        {
            return;
        }

        var (extended, variables) = (path, new Dictionary<(string, string?), string>());
        string VariableOf(ApiInput input) =>
            variables.GetValueOrDefault((input.Name, input.Segment))
            ?? (variables[(input.Name, input.Segment)] = MatrixTemplate.Add(ref extended, input));

        foreach (var generated in catalog is null ? [] : siblings)
        {
            await new ParameterCorrector(generated, catalog!, schemas, VariableOf).CorrectAsync();
        }

        Siblings.Merge(shown, siblings, schemas);
        if (extended != path)
        {
            Move(document.Paths, path, extended, method);
        }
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
}
