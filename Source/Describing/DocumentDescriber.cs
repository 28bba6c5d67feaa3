using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Microsoft.OpenApi;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Setup;

namespace MvcQueryBinding.Describing;

/// <summary>Replaces the URL parameters that a generator took from ApiExplorer with those that the binder really reads.</summary>
internal sealed class DocumentDescriber
{
    private static readonly ConditionalWeakTable<OpenApiDocument, DocumentDescriber> ByDocument = [];

    private readonly PlanCatalog _catalog;
    private readonly ParameterBuilder _parameters;
    private readonly bool _isEnabled;
    private readonly OrphanedSchemas _orphans = new();

    private DocumentDescriber(OpenApiDocument document, IServiceProvider app, Action<string, OpenApiSchema> addComponent)
    {
        var services = Standalone.For(app);
        _catalog = services.GetRequiredService<BindingServices>().Catalog;
        _isEnabled = services.GetRequiredService<IOptions<QueryBindingOptions>>().Value.Enabled;
        _parameters = new(new RecursiveSchemas(_catalog, document, addComponent).Builder);
    }

    public static DocumentDescriber Of(
        OpenApiDocument document,
        IServiceProvider app,
        Action<string, OpenApiSchema> addComponent
    ) => ByDocument.GetValue(document, _ => new(document, app, addComponent));

    /// <summary>The steps that need all operations to be there.</summary>
    public static void Finish(OpenApiDocument document)
    {
        MatrixPaths.Rewrite(document);
        if (ByDocument.TryGetValue(document, out var describer))
        {
            describer._orphans.RemoveFrom(document);
        }
    }

    /// <param name="operation">The operation as the generator made it.</param>
    /// <param name="generatedFrom">The action that it was made from.</param>
    /// <param name="actions">That action and the others on its path.</param>
    public void Describe(OpenApiOperation operation, ApiDescription generatedFrom, ApiDescription[] actions)
    {
        var generated = operation.Parameters?.ToList() ?? [];
        var kept = generated.FindAll(parameter => !IsReplaced(parameter, generatedFrom));
        foreach (var parameter in SharedPaths.Merge(actions, ParametersOf))
        {
            var names = new[] { parameter.Name!, string.Concat(parameter.Name!.Where(char.IsLetterOrDigit)) };
            var before = generated.Find(other =>
                other.In == parameter.In && names.Contains(other.Name, StringComparer.OrdinalIgnoreCase)
            );
            parameter.Description ??= before?.Description;
            if (before is null || !kept.Contains(before))
            {
                kept.Add(parameter);
            }
            else if (parameter.In == ParameterLocation.Path && KnowsTypeBetter(parameter, before))
            {
                // The generator knows the route's constraints, so its version stays unless it has the type wrong.
                kept[kept.IndexOf(before)] = parameter;
            }
        }

        // Routing ignores the case of a variable's name, but OpenAPI does not.
        foreach (var parameter in kept.OfType<OpenApiParameter>().Where(parameter => parameter.In == ParameterLocation.Path))
        {
            parameter.Name = InTemplate(generatedFrom, parameter.Name!) ?? parameter.Name;
        }

        _orphans.Suspect(generated.Except(kept));
        operation.Parameters = kept;
        SharedPaths.ExplainConditions(operation, actions);
    }

    private static string? InTemplate(ApiDescription action, string name) =>
        action.RelativePath?.IndexOf($"{{{name}}}", StringComparison.OrdinalIgnoreCase) is >= 0 and var at
            ? action.RelativePath.Substring(at + 1, name.Length)
            : null;

    private bool IsOurs(ApiDescription action) =>
        _isEnabled && !action.ActionDescriptor.EndpointMetadata.OfType<StockBindingAttribute>().Any();

    /// <summary>Whether the generator took a query parameter from a model that we describe.</summary>
    private bool IsReplaced(IOpenApiParameter parameter, ApiDescription action) =>
        parameter.In is ParameterLocation.Query or null
        && IsOurs(action)
        && action.ParameterDescriptions.Any(description =>
            description.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)
            && Input.Describable(action.ActionDescriptor).Contains(description.ParameterDescriptor)
            && IsPlanned(description.ParameterDescriptor)
        );

    private bool IsPlanned(ParameterDescriptor parameter)
    {
        var plan = _catalog.SlotFor(Declaration.MetadataOf(parameter, _catalog.Metadata), parameter.BindingInfo).Plan;
        return plan is not ForeignPlan || plan.Type == typeof(PageRequest);
    }

    // A variable that only a constructor parameter declares is plain text to the generator, and an enum is a number.
    private static bool KnowsTypeBetter(OpenApiParameter ours, IOpenApiParameter generated) =>
        ours.Schema is { Enum: [_, ..] } or { Type: JsonSchemaType.Array }
        || generated.Schema is { Type: JsonSchemaType.String, Pattern: null };

    private List<OpenApiParameter> ParametersOf(ApiDescription action)
    {
        bool IsInTemplate(string name) => InTemplate(action, name) is not null;

        var parameters = IsOurs(action)
            ? Input.Of(action.ActionDescriptor, _catalog).SelectMany(input => _parameters.For(input, IsInTemplate)).ToList()
            : [];
        var matrix = parameters.FindAll(parameter => parameter.Style == ParameterStyle.Matrix);
        bool IsTaken(OpenApiParameter parameter) =>
            IsInTemplate(parameter.Name!) || matrix.Find(other => other.Name == parameter.Name) != parameter;

        foreach (var parameter in matrix.Where(IsTaken))
        {
            MatrixPaths.Rename(parameter);
        }

        return parameters;
    }
}
