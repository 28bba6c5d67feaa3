using System.ComponentModel;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>Brings one operation's parameters into line with the binder. Each keeps its place, and whatever else it has.</summary>
internal sealed class ParameterCorrector(
    GeneratedOperation generated,
    PlanCatalog catalog,
    SchemaCorrector schemas,
    Func<ApiInput, string> variableOf
)
{
    private readonly List<IOpenApiParameter> _parameters = [.. generated.Operation.Parameters ?? []];
    private readonly Dictionary<ApiParameterDescription, OpenApiParameter> _made = [];

    public async Task CorrectAsync()
    {
        var inputs = new ApiInputs(generated.Action, catalog);
        foreach (var listed in generated.Action.ParameterDescriptions)
        {
            Match(listed);
        }

        var wrong = _made
            .Where(entry => inputs.Supersedes(entry.Key))
            .Select(IOpenApiParameter (entry) => entry.Value)
            .ToHashSet();
        var next = 0;
        foreach (var input in inputs.All)
        {
            // What ApiExplorer lists and the operation lacks has been hidden.
            var listed = inputs.ListedFor(input);
            var own = Array.Find(listed, _made.ContainsKey);
            if (
                (own is null && listed.Length > 0)
                || (input.IsIgnored && (own is null || generated.KnowsIgnoreAttribute) && input.Source != BindingSource.Path)
            )
            {
                continue;
            }

            next =
                own is not null ? _parameters.IndexOf(_made[own])
                : input.Parameter is null ? _parameters.Count
                : next;
            if (own is not null && input.Slot.Plan.IsForeign && !input.Fits(own))
            {
                continue;
            }

            var parameter = await CorrectAsync(input, own);

            // Two models may read one key, and the app may have added the parameter itself.
            if (
                _parameters.Find(other =>
                    other != parameter
                    && !wrong.Contains(other)
                    && other.In == parameter.In
                    && parameter.Name!.Equals(other.Name, StringComparison.OrdinalIgnoreCase)
                ) is
                { } twin
            )
            {
                (twin as OpenApiParameter)?.Required |= parameter.Required;
                continue;
            }

            wrong.Remove(parameter);
            if (!_parameters.Contains(parameter))
            {
                _parameters.Insert(next, parameter);
            }

            next++;
            RemoveFromForm(input);
        }

        _parameters.RemoveAll(wrong.Contains);
        generated.Operation.Parameters = _parameters.Count > 0 || generated.Operation.Parameters is not null ? _parameters : null;
    }

    private static ParameterLocation LocationOf(BindingSource? source) =>
        source == BindingSource.Path || source == FromMatrixAttribute.Source ? ParameterLocation.Path
        : source == BindingSource.Header ? ParameterLocation.Header
        : ParameterLocation.Query;

    // A filter may have put the name into another convention.
    private static bool AreAlike(string? one, string? other) =>
        string.Concat((one ?? "").Where(char.IsLetterOrDigit))
            .Equals(string.Concat((other ?? "").Where(char.IsLetterOrDigit)), StringComparison.OrdinalIgnoreCase);

    private void Match(ApiParameterDescription listed)
    {
        var parameter = _parameters
            .OfType<OpenApiParameter>()
            .Except(_made.Values)
            .FirstOrDefault(one =>
                AreAlike(one.Name, listed.Name) && (one.In ?? ParameterLocation.Query) == LocationOf(listed.Source)
            );
        if (
            parameter is not null
            && listed.Source != BindingSource.Body
            && listed.Source != BindingSource.Form
            && listed.Source != BindingSource.FormFile
        )
        {
            _made[listed] = parameter;
        }
    }

    private async Task<OpenApiParameter> CorrectAsync(ApiInput input, ApiParameterDescription? own)
    {
        // A leaf that ApiExplorer found inside the input has a description of its own, which says nothing of the whole.
        var isSame =
            own is not null
            && (input.Source == BindingSource.Path || own.Name.Equals(input.ListedAs, StringComparison.OrdinalIgnoreCase));
        var parameter = isSame ? _made[own!] : new OpenApiParameter();
        var description = input.Describe(catalog.Metadata, own?.RouteInfo, input.Type);
        if (!isSame || !input.Fits(own!))
        {
            parameter.Schema = input.IsJson ? schemas.JsonString(input) : await CreateSchemaAsync(description);
            parameter.Style = null;
        }

        var isMatrix = input.Source == FromMatrixAttribute.Source;
        var isRenamedByApp = isSame && !own!.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase);
        parameter.Name =
            isMatrix ? variableOf(input)
            : isRenamedByApp ? parameter.Name
            : input.Name;
        parameter.In = LocationOf(input.Source);

        // A generator takes [Required] at its word, even inside an object that can be left out.
        parameter.Required = isMatrix || input.IsRequired || (parameter.Required && !input.Slot.IsRequired);
        parameter.Deprecated |= input.Attributes.Any(attribute => attribute is ObsoleteAttribute);
        parameter.Description ??= input.Attributes.OfType<DescriptionAttribute>().FirstOrDefault()?.Description
            ?? input.Slot.Declaration.FirstOf(part => part.Description)
            ?? (isMatrix && !input.IsRequired ? "It may be empty." : null);
        if (input.IsJson)
        {
            parameter.Example = parameter.Example is JsonObject or JsonArray
                ? parameter.Example.ToJsonString()
                : parameter.Example;
            parameter.Example ??= parameter.Examples is null
                ? JsonExamples.Of(((OpenApiSchema)parameter.Schema!).ContentSchema!).ToJsonString()
                : null;
        }
        else if (!input.Slot.Plan.IsForeign || !isSame)
        {
            parameter.Schema = schemas.Correct(parameter.Schema, input);
        }

        if (!isSame)
        {
            await generated.FilterAsync(parameter, description);
        }

        return parameter;
    }

    // A generator cannot describe every type, and Swashbuckle refuses a second one with the same name.
    private async Task<IOpenApiSchema?> CreateSchemaAsync(ApiParameterDescription description)
    {
        try
        {
            return await generated.CreateSchemaAsync(description);
        }
        catch (Exception exception) when (exception is InvalidOperationException or NotSupportedException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>ApiExplorer misses a source that is declared on a constructor's parameter, and so puts the member into the form.</summary>
    private void RemoveFromForm(ApiInput input)
    {
        var fields = generated
            .Action.ParameterDescriptions.Where(listed => listed.Source == BindingSource.Form && input.Covers(listed))
            .ToArray();
        foreach (var media in fields.Length > 0 ? generated.Operation.RequestBody?.Content?.Values ?? [] : [])
        {
            foreach (var schema in (media.Schema?.AllOf ?? []).Append(media.Schema).OfType<OpenApiSchema>())
            {
                foreach (
                    var name in (schema.Properties?.Keys ?? [])
                        .Where(name => fields.Any(field => AreAlike(field.Name, name)))
                        .ToArray()
                )
                {
                    schema.Properties!.Remove(name);
                    schema.Required?.Remove(name);
                    media.Encoding?.Remove(name);
                }
            }
        }
    }
}
