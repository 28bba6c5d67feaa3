using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Factories;

/// <summary>The fields and files of a form that MVC's own factory has already read.</summary>
internal sealed class FormPairValueProvider(
    ActionContext action,
    IFormCollection form,
    FormValueProvider stock,
    SourceReader reader
) : RequestValueProvider(BindingSource.Form, action, reader)
{
    /// <summary>The form that MVC's factory saw. A later factory may give the request another.</summary>
    public IFormCollection Form => form;

    /// <summary>MVC's own form provider, and the one that its jQuery form factory would have added.</summary>
    public override IValueProvider[] AsStock()
    {
        // The form has been read already, so the factory finishes at once.
        var context = new ValueProviderFactoryContext(Action);
        var creation = new JQueryFormValueProviderFactory().CreateValueProviderAsync(context);
        if (!creation.IsCompletedSuccessfully)
        {
            return [stock];
        }

        return [stock, .. context.ValueProviders];
    }

    protected override PairSource Read(SourceReader sources, out Message? error) =>
        sources.ReadForm(Form, stock.Culture ?? CultureInfo.InvariantCulture, out error);
}
