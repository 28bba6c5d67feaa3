using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Describing;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MvcQueryBinding.Swashbuckle;

/// <summary>An operation that Swashbuckle made.</summary>
internal sealed record SwashbuckleOperation(
    OpenApiOperation Operation,
    OperationFilterContext Context,
    SwaggerGeneratorOptions Options
) : GeneratedOperation(Operation, Context.ApiDescription)
{
    public override bool KnowsIgnoreAttribute => true;

    public override Task<IOpenApiSchema> CreateSchemaAsync(ApiParameterDescription description)
    {
        var schema = Context.SchemaGenerator.GenerateSchema(
            description.Type,
            Context.SchemaRepository,
            description.PropertyInfo(),
            parameterInfo: null,
            description.RouteInfo
        );

        // Swashbuckle reads a route's constraints only for a parameter of the method.
        (schema as OpenApiSchema)?.ApplyRouteConstraints(description.RouteInfo ?? new() { Constraints = [] });
        return Task.FromResult(schema);
    }

    public override Task<TypePreview> PreviewAsync(Type type)
    {
        var repository = new SchemaRepository(Context.DocumentName);
        var schema = Context.SchemaGenerator.GenerateSchema(type, repository);
        return Task.FromResult(new TypePreview(schema, repository.Schemas));
    }

    public override async Task FilterAsync(OpenApiParameter parameter, ApiParameterDescription description, ApiInput input)
    {
        var context = new ParameterFilterContext(
            description,
            Context.SchemaGenerator,
            Context.SchemaRepository,
            Context.Document,
            input.Property,
            input.MethodParameter
        );
        foreach (var filter in Options.ParameterAsyncFilters)
        {
            await filter.ApplyAsync(parameter, context, CancellationToken.None);
        }

        foreach (var filter in Options.ParameterFilters)
        {
            filter.Apply(parameter, context);
        }
    }
}
