using System.Globalization;
using System.Runtime.CompilerServices;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Pagination;

/// <summary>Binds <see cref="PageFields"/> and checks them against the rules.</summary>
internal sealed class PageRequestBinder : IModelBinder
{
    private static readonly ConditionalWeakTable<Slot, PagingRules> Rules = [];

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var engine = Engine.Of(bindingContext);
        var slot = engine.Catalog.SlotAs(bindingContext.ModelMetadata, typeof(PageFields));
        var rules = Rules.GetValue(slot, static slot => PagingRules.Of(slot.Declaration));
        bindingContext.Model = null;
        await RootBinder.BindAsync(
            bindingContext,
            engine,
            slot,
            new ProviderLayers(bindingContext.ValueProvider, bindingContext.ModelName)
        );

        var fields = bindingContext.Result.Model as PageFields ?? new PageFields();
        var size = Number(bindingContext, nameof(fields.Size), fields.Size, 1, rules.MaxSize) ?? rules.DefaultSize;

        // Skip takes an int, so the page's first item must have a position that fits one.
        var lastPage = Math.Min(int.MaxValue / size, int.MaxValue - 2) + rules.FirstPage;
        var page = Number(bindingContext, nameof(fields.Page), fields.Page, rules.FirstPage, lastPage) ?? rules.FirstPage;

        var sort = new List<SortOrder>();
        var problems = (fields.Sort ?? [])
            .Where(IsSent)
            .Select(text => SortText.Read(text!, rules.Sortable, sort))
            .OfType<string>();
        if (problems.FirstOrDefault() is { } problem)
        {
            Refuse(bindingContext, nameof(fields.Sort), problem);
        }

        bindingContext.Result = ModelBindingResult.Success(
            new PageRequest
            {
                Page = page - rules.FirstPage,
                Size = size,
                Sort = sort.Count > 0 ? sort : rules.DefaultSort,
                Rules = rules,
            }
        );
    }

    private static bool IsSent(string? text) => text is not (null or ScalarBinder.Null or ScalarBinder.Undefined);

    private static int? Number(ModelBindingContext context, string field, string? text, int min, int max)
    {
        if (
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number)
            && number >= min
            && number <= max
        )
        {
            return number;
        }

        if (IsSent(text))
        {
            Refuse(
                context,
                field,
                $"The value '{Echo.Of(text!)}' is not valid for {field}. It must be a whole number from {min} to {max}."
            );
        }

        return null;
    }

    private static void Refuse(ModelBindingContext context, string field, string message) =>
        context.ModelState.AddError(
            context.ActionContext,
            ModelNames.CreatePropertyModelName(context.ModelName, field),
            message,
            QueryErrorCode.Validation
        );

    /// <summary>Names the source as well as the binder, or <c>[ApiController]</c> would take the parameter for the body.</summary>
    [AttributeUsage(AttributeTargets.Class)]
    internal sealed class UseAttribute : Attribute, IBinderTypeProviderMetadata
    {
        public Type BinderType => typeof(PageRequestBinder);

        public BindingSource BindingSource => BindingSource.Query;
    }
}
