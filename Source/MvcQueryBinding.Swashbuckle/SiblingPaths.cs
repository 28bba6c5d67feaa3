using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MvcQueryBinding.Swashbuckle;

/// <summary>
/// Swashbuckle makes one operation for a path and method. Each <c>[MatchQuery]</c> action therefore gets a path of its
/// own for a while, and this filter takes those away again before the app's filters see the document.
/// </summary>
internal sealed class SiblingPaths : IDocumentFilter, IDocumentAsyncFilter
{
    /// <summary>Separates a path from the conditions that are appended to it. No real path has one.</summary>
    private const char Mark = '\n';

    public static string SuffixOf(ApiDescription action) =>
        string.Concat(SiblingActions.ConditionsOf(action).Select(condition => $"{Mark}{condition}"));

    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        var items = swaggerDoc.Paths.ToArray();
        swaggerDoc.Paths.Clear();
        foreach (var (pathWithSuffix, item) in items)
        {
            var path = pathWithSuffix.Split(Mark)[0];
            if (swaggerDoc.Paths.TryAdd(path, item))
            {
                continue;
            }

            foreach (var (method, operation) in item.Operations ?? [])
            {
                swaggerDoc.Paths[path].Operations!.TryAdd(method, operation);
            }
        }
    }

    public Task ApplyAsync(OpenApiDocument swaggerDoc, DocumentFilterContext context, CancellationToken cancellationToken)
    {
        Apply(swaggerDoc, context);
        return Task.CompletedTask;
    }
}
