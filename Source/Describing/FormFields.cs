using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;

namespace MvcQueryBinding.Describing;

/// <summary>
/// ApiExplorer misses a source that is declared on a constructor's parameter, and so puts the member into the form.
/// <see cref="ParameterCorrector"/> has it taken out again once it is a parameter of the operation.
/// </summary>
internal static class FormFields
{
    public static void Remove(GeneratedOperation generated, ApiInput input)
    {
        var fieldNames = generated
            .Action.ParameterDescriptions.Where(listed => listed.Source == BindingSource.Form && input.Covers(listed))
            .Select(listed => listed.Name)
            .ToArray();
        if (fieldNames.Length == 0)
        {
            return;
        }

        foreach (var media in Contents.MediaTypesOf(generated.Operation.RequestBody))
        {
            var parts = media.Schema?.AllOf ?? [];
            foreach (var schema in parts.Append(media.Schema).OfType<OpenApiSchema>())
            {
                RemoveProperties(media, schema, fieldNames);
            }
        }
    }

    private static void RemoveProperties(OpenApiMediaType media, OpenApiSchema schema, string[] fieldNames)
    {
        if (schema.Properties is not { } properties)
        {
            return;
        }

        var names = properties.Keys.Where(name => fieldNames.Any(field => ParameterNames.AreAlike(field, name))).ToArray();
        foreach (var name in names)
        {
            properties.Remove(name);
            schema.Required?.Remove(name);
            media.Encoding?.Remove(name);
        }
    }
}
