using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Factories;

/// <summary>The query or the form of an action's request. It is read on first use.</summary>
internal abstract class RequestValueProvider(BindingSource bindingSource, ActionContext action, SourceReader reader)
    : PairValueProvider(bindingSource, null)
{
    protected ActionContext Action => action;

    protected abstract PairSource Read(SourceReader sources, out Message? error);

    protected sealed override PairSource Load()
    {
        var source = Read(reader, out var error);
        if (error is not null)
        {
            action.ModelState.AddError(action, "", reader.Settings.Messages.Format(error), QueryErrorCode.LimitExceeded);
        }

        if (reader.TracksKeys)
        {
            reader.Track(source, action.HttpContext);
        }

        return source;
    }
}
