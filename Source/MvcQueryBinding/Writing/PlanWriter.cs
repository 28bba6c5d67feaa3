using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Binding;

namespace MvcQueryBinding.Writing;

internal sealed class PlanWriter(BindingServices services) : IQueryWriter
{
    public QueryString Write(object model, QueryStyle style)
    {
        ArgumentNullException.ThrowIfNull(model);
        var query = new QuerySpeller(services.Catalog.Settings, style);
        query.AddModel("", new ModelWriter(services.Catalog).ReadModel(model));
        return query.ToQueryString();
    }
}
