using System.Globalization;
using System.Runtime.CompilerServices;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Observing;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Paging;

/// <summary>The model binder that MVC uses for a <see cref="PageRequest"/>. It binds <see cref="PageFields"/> and checks them against the rules.</summary>
internal sealed class PageRequestBinder : IModelBinder
{
    private static readonly ConditionalWeakTable<RootBinder, PagingRules> Rules = [];

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var root = RedirectedRoots.For(bindingContext, typeof(PageFields), static (declaration, catalog) =>
            PageFields.PlanFor(PagingRules.Of(declaration), catalog)
        );
        var rules = Rules.GetValue(root, ReadRules);

        bindingContext.Model = null;
        var providers = ValueProviderList.Of(GetValueProvider(bindingContext, root.Services.Settings), bindingContext.ModelName);
        await root.BindModelAsync(bindingContext, providers, GetFieldRules(bindingContext));
        var fields = bindingContext.Result.Model as PageFields ?? new PageFields();

        var size = ReadNumber(bindingContext, rules, nameof(fields.Size), fields.Size, min: 1, rules.MaxSize)
            ?? rules.DefaultSize;
        var lastPage = PagingRules.LastPage(size) + rules.FirstPage;
        var page = ReadNumber(bindingContext, rules, nameof(fields.Page), fields.Page, rules.FirstPage, lastPage)
            ?? rules.FirstPage;
        var sort = ReadSort(bindingContext, rules, fields.Sort ?? []);

        var request = new PageRequest
        {
            Page = page - rules.FirstPage,
            Size = size,
            Sort = sort.Count > 0 ? sort : rules.DefaultSort,
            Rules = rules,
        };
        bindingContext.Result = ModelBindingResult.Success(request);
    }

    private static PagingRules ReadRules(RootBinder root) =>
        PagingRules.Of(root.Slot.Declaration) with
        {
            Messages = root.Services.Settings.Messages,
        };

    /// <summary>The caller's field lists, if the page request is the model of a manual call.</summary>
    private static FieldRules? GetFieldRules(ModelBindingContext context) =>
        context is { IsTopLevelObject: true, ActionContext: ManualActionContext manual } ? manual.Fields : null;

    /// <summary>Reads the orders up to the first one that is rejected.</summary>
    private static List<SortOrder> ReadSort(ModelBindingContext context, PagingRules rules, string?[] texts)
    {
        var sort = new List<SortOrder>();
        foreach (var text in texts.Where(IsSent))
        {
            var problem = SortText.Read(text!, rules.Sortable, sort);
            if (problem is not null)
            {
                Reject(context, rules, nameof(PageFields.Sort), problem);
                break;
            }
        }

        return sort;
    }

    /// <summary>An observed action has MVC's value providers, but a page request reads every spelling there too.</summary>
    private static IValueProvider GetValueProvider(ModelBindingContext context, Settings settings) =>
        settings.IsObserving
            ? ObservedRequest.Of(context.ActionContext).WithOurProviders(context.ValueProvider)
            : context.ValueProvider;

    private static bool IsSent(string? text) => text is not (null or NullLiterals.Null or NullLiterals.Undefined);

    /// <summary>Null if the number was not sent, or was rejected.</summary>
    private static int? ReadNumber(ModelBindingContext context, PagingRules rules, string field, string? text, int min, int max)
    {
        var isNumber = int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= min && number <= max)
        {
            return number;
        }

        if (IsSent(text))
        {
            Reject(
                context,
                rules,
                field,
                Messages.NotInRange.With(ClientText.Truncate(text!), rules.Keys.Of(field) ?? field, min, max)
            );
        }

        return null;
    }

    private static void Reject(ModelBindingContext context, PagingRules rules, string field, Message message) =>
        context.ModelState.AddError(
            context.ActionContext,
            ModelNames.CreatePropertyModelName(context.ModelName, rules.Keys.Of(field) ?? field),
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
