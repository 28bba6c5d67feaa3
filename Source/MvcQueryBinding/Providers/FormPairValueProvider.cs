using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Providers;

/// <summary>The fields and files of a form that MVC's own factory has already read.</summary>
internal sealed class FormPairValueProvider(ActionContext action, FormValueProvider stock, SourceReader reader)
    : PairValueProvider(BindingSource.Form, null)
{
    /// <summary>Razor lists here the inputs that browsers always send in the invariant culture, such as numbers.</summary>
    public const string InvariantField = "__Invariant";

    private IFormCollection Form => action.HttpContext.Request.Form;

    public override IValueProvider AsStock() => stock;

    /// <summary>What MVC's jQuery form factory would have added. The form has been read, so it finishes at once.</summary>
    public IValueProvider? AsStockJQuery()
    {
        var context = new ValueProviderFactoryContext(action);
        return new JQueryFormValueProviderFactory().CreateValueProviderAsync(context).IsCompletedSuccessfully
            ? context.ValueProviders.FirstOrDefault()
            : null;
    }

    protected override PairSource Load()
    {
        var source = reader.NewSource(
            action,
            Origin.Form,
            stock.Culture ?? CultureInfo.InvariantCulture,
            Form.Count,
            keepsOrder: false
        );
        source.AddGrouped(Form, Form[InvariantField].ToHashSet(StringComparer.OrdinalIgnoreCase));

        // A browser sends an empty part for a file input that was left alone.
        foreach (var file in Form.Files.Where(file => file.Length > 0 || !string.IsNullOrEmpty(file.FileName)))
        {
            source.Add(new FilePair(source, file.Name, file));
        }

        return source;
    }
}
