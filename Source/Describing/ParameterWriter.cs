using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;

namespace MvcQueryBinding.Describing;

/// <summary>Corrects or creates the parameter for one input, for <see cref="ParameterCorrector"/>.</summary>
internal sealed class ParameterWriter(
    GeneratedOperation generated,
    DocumentContext context,
    SchemaCorrector schemas,
    Func<ApiInput, string> getMatrixVariable
)
{
    public static ParameterLocation GetLocation(BindingSource? source)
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

    public async Task<OpenApiParameter> CreateAsync(ApiInput input, ApiParameterRouteInfo? route)
    {
        var parameter = new OpenApiParameter
        {
            Description = input.Description ?? await FindCommentAsync(input),
            Schema = await CreateSchemaAsync(input, route),
        };
        Update(parameter, input, input.Name);
        CorrectSchema(parameter, input);

        var example = parameter.Example;
        await generated.FilterAsync(parameter, Describe(input, route, input.Type), input);
        if (Contents.HasContent(parameter) && parameter.Example == example)
        {
            parameter.Example = null;
        }

        return parameter;
    }

    public async Task CorrectAsync(OpenApiParameter parameter, ApiInput input, ApiParameterDescription entry)
    {
        // A parameter with content is as the app's filter has written it. Only a matrix variable still has to get into the path.
        var hasContent = Contents.HasContent(parameter);
        if (hasContent && input.Source != FromMatrixAttribute.Source)
        {
            return;
        }

        var isRenamedByApp = !entry.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase);
        Update(parameter, input, isRenamedByApp ? parameter.Name : input.Name);
        if (hasContent || StaysTyped(input))
        {
            return;
        }

        if (!input.Fits(entry))
        {
            parameter.Schema = await CreateSchemaAsync(input, entry.RouteInfo);
            parameter.Style = null;
        }

        if (input.IsJson || !input.Slot.Plan.IsForeign)
        {
            CorrectSchema(parameter, input);
        }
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

    /// <summary>Whether the app wants the generator's own schema for it. That is declined where it would show a cookie or a claim.</summary>
    private bool StaysTyped(ApiInput input) =>
        context.Options.KeepTypedCollections
        && input is { IsJson: true, Slot.Plan.IsCollection: true }
        && input.Source == BindingSource.Query
        && !ApiBody.HasKeylessMember(input.Slot.Plan);

    private void Update(OpenApiParameter parameter, ApiInput input, string? name)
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
        parameter.Description ??= input.Description;

        // OpenAPI has no optional path parameters, so only words can say that a matrix variable is optional.
        if (isMatrix && !input.IsRequired)
        {
            parameter.Description ??= "It may be empty.";
        }
    }

    private void CorrectSchema(OpenApiParameter parameter, ApiInput input)
    {
        if (!input.IsJson)
        {
            parameter.Schema = schemas.Correct(parameter.Schema, input);
        }
        else if (!StaysTyped(input))
        {
            SetJsonExample(parameter);
        }
    }

    /// <summary>The XML comment of the member, or else of the wrapper that it is, if the app has its generator read them.</summary>
    private async Task<string?> FindCommentAsync(ApiInput input)
    {
        var slot = input.Slot;
        if (input.Property is not null && slot.Declaration.Named.ContainerType is { } owner)
        {
            await context.Previews.GetAsync(generated, owner);
            if (context.Previews.FindComment(generated, slot) is { } comment)
            {
                return comment;
            }
        }

        return slot.ValueSlot == slot ? null : (await context.Previews.GetAsync(generated, slot.Plan.Type))?.Description;
    }

    private async Task<IOpenApiSchema?> CreateSchemaAsync(ApiInput input, ApiParameterRouteInfo? route)
    {
        if (StaysTyped(input))
        {
            return await TryCreateSchemaAsync(Describe(input, route, input.Slot.Type)) ?? schemas.JsonString(input);
        }

        if (input.IsJson)
        {
            return schemas.JsonString(input);
        }

        var type = await IsMappedWrapperAsync(input) ? input.Slot.Type : input.Type;
        return await TryCreateSchemaAsync(Describe(input, route, type));
    }

    /// <summary>Whether it is a wrapper, or a list of them, for which the app has given the generator the schema of one value.</summary>
    private async Task<bool> IsMappedWrapperAsync(ApiInput input)
    {
        var declared = input.Slot.Plan.ElementOrSelf;
        return declared.IsObject && await context.Previews.GetAsync(generated, declared.Type) is { IsSingleValue: true };
    }

    private ApiParameterDescription Describe(ApiInput input, ApiParameterRouteInfo? route, Type type) =>
        input.Describe(context.Scopes.App.Catalog.Metadata, route, type);

    // A generator cannot describe every type, and Swashbuckle rejects a second one with the same name.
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
