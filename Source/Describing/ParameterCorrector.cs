using System.ComponentModel;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.Describing;

/// <summary>
/// Brings one operation's parameters into line with the binder, for <see cref="DocumentDescriber"/>. Each keeps its place,
/// and whatever the generator or the app has said of it that is not wrong.
/// </summary>
internal sealed class ParameterCorrector(
    GeneratedOperation generated,
    ActionScopes scopes,
    SchemaCorrector schemas,
    Func<ApiInput, string> getMatrixVariable
)
{
    private readonly List<IOpenApiParameter> _parameters = [.. generated.Operation.Parameters ?? []];

    /// <summary>The parameter that the generator made from each of ApiExplorer's entries.</summary>
    private readonly Dictionary<ApiParameterDescription, OpenApiParameter> _generatedFrom = [];

    public async Task CorrectAsync(ApiInputs inputs)
    {
        foreach (var listed in generated.Action.ParameterDescriptions)
        {
            MatchWithParameter(listed);
        }

        var superseded = _generatedFrom.Where(match => inputs.Supersedes(match.Key)).Select(match => match.Value);
        var editor = new ParameterListEditor<IOpenApiParameter>(_parameters, superseded);
        foreach (var input in inputs.All)
        {
            await PlaceAsync(input, inputs.ListedFor(input), editor);
        }

        editor.RemoveSuperseded();
        if (_parameters.Count > 0 || generated.Operation.Parameters is not null)
        {
            generated.Operation.Parameters = _parameters;
        }
    }

    private static ParameterLocation GetLocation(BindingSource? source)
    {
        if (source == BindingSource.Path || source == FromMatrixAttribute.Source)
        {
            return ParameterLocation.Path;
        }

        if (source == FromCookieAttribute.Source)
        {
            return ParameterLocation.Cookie;
        }

        return source == BindingSource.Header ? ParameterLocation.Header : ParameterLocation.Query;
    }

    private static bool HaveSameKey(OpenApiParameter one, IOpenApiParameter other) =>
        one.In == other.In && one.Name!.Equals(other.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>False if ApiExplorer's entry is for a leaf inside the input. Its parameter then says nothing of the whole.</summary>
    private static bool DescribesWholeInput(ApiParameterDescription entry, ApiInput input) =>
        input.Source == BindingSource.Path || entry.Name.Equals(input.ListedAs, StringComparison.OrdinalIgnoreCase);

    private static string? GetDescription(ApiInput input)
    {
        var declared = input.Attributes.OfType<DescriptionAttribute>().FirstOrDefault()?.Description
            ?? input.Slot.Declaration.FirstOf(part => part.Description);
        if (declared is not null)
        {
            return declared;
        }

        // OpenAPI has no optional path parameters, so only words can say that a matrix variable is optional.
        var isOptionalMatrixVariable = input.Source == FromMatrixAttribute.Source && !input.IsRequired;
        return isOptionalMatrixVariable ? "It may be empty." : null;
    }

    /// <summary>The parameter is a string, so its example has to be JSON text and not a JSON object.</summary>
    private static void SetJsonExample(OpenApiParameter parameter)
    {
        if (parameter.Example is JsonObject or JsonArray)
        {
            parameter.Example = parameter.Example.ToJsonString();
        }
        else if (parameter.Example is null && parameter.Examples is null)
        {
            var contentSchema = ((OpenApiSchema)parameter.Schema!).ContentSchema!;
            parameter.Example = JsonExamples.Of(contentSchema).ToJsonString();
        }
    }

    private void MatchWithParameter(ApiParameterDescription listed)
    {
        if (listed.Source == BindingSource.Body || listed.Source == BindingSource.Form || listed.Source == BindingSource.FormFile)
        {
            return;
        }

        var location = GetLocation(listed.Source);
        var unmatched = _parameters.OfType<OpenApiParameter>().Except(_generatedFrom.Values);
        var parameter = unmatched.FirstOrDefault(candidate =>
            ParameterNames.AreAlike(candidate.Name, listed.Name) && (candidate.In ?? ParameterLocation.Query) == location
        );
        if (parameter is not null)
        {
            _generatedFrom[listed] = parameter;
        }
    }

    private async Task PlaceAsync(ApiInput input, ApiParameterDescription[] listed, ParameterListEditor<IOpenApiParameter> editor)
    {
        // If ApiExplorer lists the input and the operation has no parameter for it, the app has hidden it.
        var entry = Array.Find(listed, _generatedFrom.ContainsKey);
        var isHiddenByApp = entry is null && listed.Length > 0;
        if (isHiddenByApp || IsHiddenByAttribute(input, hasParameter: entry is not null))
        {
            return;
        }

        if (entry is not null)
        {
            editor.MoveTo(_generatedFrom[entry]);
        }
        else if (input.Parameter is null)
        {
            editor.MoveToEnd();
        }

        // What the app's own binder reads is not known, so the generator's parameters for it stay.
        if (entry is not null && input.Slot.Plan.IsForeign && !input.Fits(entry))
        {
            return;
        }

        var parameter = await CorrectOrCreateAsync(input, entry);

        // Two models may read one key, and the app may have added the parameter itself.
        var duplicate = editor.Kept.FirstOrDefault(other => other != parameter && HaveSameKey(parameter, other));
        if (duplicate is not null)
        {
            (duplicate as OpenApiParameter)?.Required |= parameter.Required;
            return;
        }

        editor.Place(parameter);
        FormFields.Remove(generated, input);
    }

    private bool IsHiddenByAttribute(ApiInput input, bool hasParameter)
    {
        if (!input.IsIgnored || input.Source == BindingSource.Path)
        {
            return false;
        }

        // A generator that does not know the attribute shows the parameter, which then has to be corrected like any other.
        return !hasParameter || generated.KnowsIgnoreAttribute;
    }

    private async Task<OpenApiParameter> CorrectOrCreateAsync(ApiInput input, ApiParameterDescription? entry)
    {
        var description = input.Describe(scopes.App.Catalog.Metadata, entry?.RouteInfo, input.Type);
        if (entry is not null && DescribesWholeInput(entry, input))
        {
            return await CorrectExistingAsync(input, entry, description);
        }

        var parameter = new OpenApiParameter();
        await ReplaceSchemaAsync(parameter, input, description);
        Update(parameter, input, input.Name, correctsSchema: true);
        await generated.FilterAsync(parameter, description);
        return parameter;
    }

    private async Task<OpenApiParameter> CorrectExistingAsync(
        ApiInput input,
        ApiParameterDescription entry,
        ApiParameterDescription description
    )
    {
        var parameter = _generatedFrom[entry];
        if (!input.Fits(entry))
        {
            await ReplaceSchemaAsync(parameter, input, description);
        }

        var isRenamedByApp = !entry.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase);
        var name = isRenamedByApp ? parameter.Name : input.Name;
        Update(parameter, input, name, correctsSchema: !input.Slot.Plan.IsForeign);
        return parameter;
    }

    private void Update(OpenApiParameter parameter, ApiInput input, string? name, bool correctsSchema)
    {
        var isMatrix = input.Source == FromMatrixAttribute.Source;
        parameter.Name = isMatrix ? getMatrixVariable(input) : name;
        parameter.In = GetLocation(input.Source);
        if (parameter.In == ParameterLocation.Cookie && input.IsList)
        {
            // Only one cookie of a name is read, so a list has to be sent with commas.
            parameter.Explode = false;
        }

        // A generator marks every [Required] member as required, even inside an object that can be left out, so that is not kept.
        var isRequiredForOtherReason = parameter.Required && !input.Slot.IsRequired;
        parameter.Required = isMatrix || input.IsRequired || isRequiredForOtherReason;
        parameter.Deprecated |= input.Attributes.Any(attribute => attribute is ObsoleteAttribute);
        parameter.Description ??= GetDescription(input);
        if (input.IsJson)
        {
            SetJsonExample(parameter);
        }
        else if (correctsSchema)
        {
            parameter.Schema = schemas.Correct(parameter.Schema, input);
        }
    }

    private async Task ReplaceSchemaAsync(OpenApiParameter parameter, ApiInput input, ApiParameterDescription description)
    {
        if (input.IsJson)
        {
            parameter.Schema = schemas.JsonString(input);
        }
        else
        {
            parameter.Schema = await TryCreateSchemaAsync(description);
        }

        parameter.Style = null;
    }

    // A generator cannot describe every type, and Swashbuckle refuses a second one with the same name.
    private async Task<IOpenApiSchema?> TryCreateSchemaAsync(ApiParameterDescription description)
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
}
