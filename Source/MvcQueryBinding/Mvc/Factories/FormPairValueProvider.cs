using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Factories;

/// <summary>The fields and files of a form that MVC's own factory has already read.</summary>
internal sealed class FormPairValueProvider(ActionContext action, FormValueProvider stock, SourceReader reader)
    : RequestValueProvider(BindingSource.Form, action, reader)
{
    /// <summary>The form that MVC's factory saw. A later factory may give the request another.</summary>
    public IFormCollection Form { get; } = action.HttpContext.Request.Form;

    /// <summary>With what MVC's jQuery form factory would have added. The form has been read, so that finishes at once.</summary>
    public override IValueProvider[] AsStock()
    {
        var context = new ValueProviderFactoryContext(Action);
        return new JQueryFormValueProviderFactory().CreateValueProviderAsync(context).IsCompletedSuccessfully
            ? [stock, .. context.ValueProviders]
            : [stock];
    }

    protected override PairSource Read(SourceReader sources, out Message? refusal) =>
        sources.ReadForm(Form, stock.Culture ?? CultureInfo.InvariantCulture, out refusal);
}
