using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;

namespace MvcQueryBinding.Describing;

/// <summary>
/// Brings one operation's parameters into line with the binder, for <see cref="DocumentDescriber"/>. Each keeps its place,
/// and whatever the generator or the app has said of it that is not wrong.
/// </summary>
internal sealed class ParameterCorrector(GeneratedOperation generated, ParameterWriter writer)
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

    private static bool HaveSameKey(OpenApiParameter one, IOpenApiParameter other) =>
        one.In == other.In && one.Name!.Equals(other.Name, StringComparison.OrdinalIgnoreCase);

    /// <summary>False if ApiExplorer's entry is for a leaf inside the input. Its parameter then says nothing of the whole.</summary>
    private static bool DescribesWholeInput(ApiParameterDescription entry, ApiInput input) =>
        input.Source == BindingSource.Path || entry.Name.Equals(input.ListedAs, StringComparison.OrdinalIgnoreCase);

    private void MatchWithParameter(ApiParameterDescription listed)
    {
        if (listed.Source == BindingSource.Body || listed.Source == BindingSource.Form || listed.Source == BindingSource.FormFile)
        {
            return;
        }

        var location = ParameterWriter.GetLocation(listed.Source);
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
        if (entry is null || !DescribesWholeInput(entry, input))
        {
            return await writer.CreateAsync(input, entry?.RouteInfo);
        }

        await writer.CorrectAsync(_generatedFrom[entry], input, entry);
        return _generatedFrom[entry];
    }
}
