using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

internal sealed class PlanWriter(BindingServices services) : IQueryWriter
{
    public QueryString Write(object model, QueryStyle style)
    {
        ArgumentNullException.ThrowIfNull(model);
        var query = new QuerySpeller(style);
        query.AddModel("", new ModelWriter(services.Catalog).WriteModel(model));
        return query.ToQueryString();
    }
}
