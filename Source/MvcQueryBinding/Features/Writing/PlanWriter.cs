using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>The <see cref="IQueryWriter"/> that apps get. <see cref="ModelWriter"/> finds the values, and <see cref="QuerySpeller"/> their keys.</summary>
internal sealed class PlanWriter(BindingServices services) : IQueryWriter
{
    public QueryString Write(object model, QueryStyle style)
    {
        ArgumentNullException.ThrowIfNull(model);
        var query = new QuerySpeller(style, services.Settings.ReadsQueryInRequestCulture);
        query.AddModel("", new ModelWriter(services.Catalog).WriteModel(model));
        return query.ToQueryString();
    }
}
