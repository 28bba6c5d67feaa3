using Microsoft.AspNetCore.Mvc.RazorPages;

namespace MvcQueryBinding.Tests.Support;

/// <summary>A Razor Page without markup, for page models that are generated.</summary>
public abstract class EmptyPage<TModel> : Page
{
    public TModel Model => (TModel)PageContext.ViewData.Model;

    public override Task ExecuteAsync() => Task.CompletedTask;
}
