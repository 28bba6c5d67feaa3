using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using MvcQueryBinding.Describing;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MvcQueryBinding.Swashbuckle;

internal sealed class QueryBindingFilter(IServiceProvider services, IApiDescriptionGroupCollectionProvider explorer)
    : IOperationFilter,
        IDocumentFilter
{
    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var actions = SharedPaths.With(context.ApiDescription, explorer);
        var repository = context.SchemaRepository;
        DocumentDescriber
            .Of(context.Document, services, (id, schema) => repository.Schemas[id] = schema)
            .Describe(operation, context.ApiDescription, actions);
        SharedPaths.MergeResponses(operation, actions, type => context.SchemaGenerator.GenerateSchema(type, repository));
    }

    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context) => DocumentDescriber.Finish(swaggerDoc);
}
