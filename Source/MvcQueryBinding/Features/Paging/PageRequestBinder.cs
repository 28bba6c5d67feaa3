using System.Globalization;
using System.Runtime.CompilerServices;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Paging;

/// <summary>Binds <see cref="PageFields"/> and checks them against the rules.</summary>
internal sealed class PageRequestBinder : IModelBinder
{
    private static readonly ConditionalWeakTable<RootBinder, PagingRules> Rules = [];

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var root = RedirectedRoots.For(bindingContext, typeof(PageFields));
        var rules = Rules.GetValue(root, static root =>
            PagingRules.Of(root.Slot.Declaration) with
            {
                Messages = root.Services.Settings.Messages,
            }
        );
        var allowed = bindingContext is { IsTopLevelObject: true, ActionContext: ManualActionContext manual }
            ? manual.Fields
            : null;
        bindingContext.Model = null;
        await root.BindModelAsync(
            bindingContext,
            ValueProviderList.Of(bindingContext.ValueProvider, bindingContext.ModelName),
            allowed
        );

        var fields = bindingContext.Result.Model as PageFields ?? new PageFields();
        var size = Number(bindingContext, rules, nameof(fields.Size), fields.Size, 1, rules.MaxSize) ?? rules.DefaultSize;
        var page = Number(
            bindingContext,
            rules,
            nameof(fields.Page),
            fields.Page,
            rules.FirstPage,
            PagingRules.LastPage(size) + rules.FirstPage
        ) ?? rules.FirstPage;
        var sort = new List<SortOrder>();
        if (
            (fields.Sort ?? [])
                .Where(IsSent)
                .Select(text => SortText.Read(text!, rules.Sortable, sort))
                .FirstOrDefault(problem => problem is not null) is
            { } refused
        )
        {
            Refuse(bindingContext, rules, nameof(fields.Sort), refused);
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

    private static bool IsSent(string? text) => text is not (null or NullLiterals.Null or NullLiterals.Undefined);

    private static int? Number(ModelBindingContext context, PagingRules rules, string field, string? text, int min, int max)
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
            Refuse(context, rules, field, Messages.NotInRange.With(ClientText.Truncate(text!), field, min, max));
        }

        return null;
    }

    private static void Refuse(ModelBindingContext context, PagingRules rules, string field, Message message) =>
        context.ModelState.AddError(
            context.ActionContext,
            ModelNames.CreatePropertyModelName(context.ModelName, field),
            rules.Messages.Format(message),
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
