using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>Gives one operation the request body that ApiExplorer could not see, for <see cref="DocumentDescriber"/>.</summary>
internal sealed class BodyCorrector(GeneratedOperation generated, PlanCatalog catalog, SchemaCorrector schemas, PlanSchemas plans)
{
    public async Task CorrectAsync(ApiBody body)
    {
        foreach (var input in body.Withdrawn)
        {
            FormFields.Remove(generated, input);
        }

        new ListedForm(generated, SchemaOf).Correct(body);

        // A body that one of the app's filters has written stays.
        var operation = generated.Operation;
        if (body.Whole is { } whole)
        {
            var schema = await generated.CreateSchemaAsync(whole.Describe(catalog.Metadata, route: null, whole.Slot.Type));
            operation.RequestBody ??= CreateBody(BodyMediaTypes.ForJson(generated.Action), schema, whole.IsRequired);
        }
        else if (body.JsonMembers.Count > 0)
        {
            var schema = plans.OfMembers(body.JsonMembers);
            operation.RequestBody ??= CreateBody(
                BodyMediaTypes.ForJson(generated.Action),
                schema,
                schema.Required is { Count: > 0 }
            );
        }
        else if (body.Fields.Count > 0)
        {
            AddFields(body.Fields);
        }
    }

    private static OpenApiRequestBody CreateBody(string[] mediaTypes, IOpenApiSchema schema, bool isRequired)
    {
        var body = new OpenApiRequestBody { Required = isRequired };
        Contents.Set(body, [.. mediaTypes.Select(mediaType => (mediaType, new OpenApiMediaType { Schema = schema }))]);
        return body;
    }

    private void AddFields(List<ApiInput> fields)
    {
        var operation = generated.Operation;
        if (operation.RequestBody is null || generated.Action.ParameterDescriptions.Any(ApiBody.IsPlaceholder))
        {
            var form = new OpenApiSchema { Type = JsonSchemaType.Object };
            operation.RequestBody = CreateBody(
                BodyMediaTypes.ForForm(generated.Action),
                form,
                fields.Exists(field => field.IsRequired)
            );
        }

        var forms = Contents.MediaTypesOf(operation.RequestBody).Select(media => media.Schema).OfType<OpenApiSchema>();
        foreach (var form in forms)
        {
            fields.ForEach(field => AddField(form, field));
        }
    }

    private void AddField(OpenApiSchema form, ApiInput field)
    {
        form.Properties ??= new Dictionary<string, IOpenApiSchema>();
        form.Properties.TryAdd(field.Name, SchemaOf(field, shown: null));
        if (field.IsRequired)
        {
            form.Required ??= new HashSet<string>();
            form.Required.Add(field.Name);
        }
    }

    private IOpenApiSchema SchemaOf(ApiInput field, IOpenApiSchema? shown)
    {
        if (field.IsFile)
        {
            // NSwag's client does not compile if the file's schema is a reference.
            if (shown is OpenApiSchema { Format: "binary" } or OpenApiSchema { Items: OpenApiSchema { Format: "binary" } })
            {
                return shown;
            }

            var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
            return field.IsManyFiles ? new OpenApiSchema { Type = JsonSchemaType.Array, Items = file } : file;
        }

        if (!field.IsJson)
        {
            return schemas.Correct(shown, field);
        }

        var json = schemas.JsonString(field);
        json.Description = (shown as OpenApiSchema)?.Description;
        return json;
    }
}
