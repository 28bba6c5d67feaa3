using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

internal sealed class PlanWriter(BindingServices services) : IQueryWriter
{
    public QueryString Write(object model, QueryStyle style)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (!Enum.IsDefined(style))
        {
            throw new ArgumentOutOfRangeException(nameof(style));
        }

        var written = new ModelReader(services.Catalog).Read(model);
        return written.Plan is ObjectPlan or DictionaryPlan
            ? new QueryString(new QuerySpeller(services.Catalog.Settings, style).Spell(written.Checked("")))
            : throw new ArgumentException(
                $"A '{model.GetType()}' has no keys of its own. Give it one, as in new {{ ids }}.",
                nameof(model)
            );
    }
}
