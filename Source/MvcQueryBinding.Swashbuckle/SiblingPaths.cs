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
    private const char Mark = '\n';

    public static string SuffixOf(ApiDescription action) =>
        string.Concat(InputDescriptionProvider.ConditionsOf(action).Select(condition => $"{Mark}{condition}"));

    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        var items = swaggerDoc.Paths.ToArray();
        swaggerDoc.Paths.Clear();
        foreach (var (path, item) in items.Select(entry => (entry.Key.Split(Mark)[0], entry.Value)))
        {
            foreach (var (method, operation) in swaggerDoc.Paths.TryAdd(path, item) ? [] : item.Operations ?? [])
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
