using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.Binding;

/// <summary>A request outside MVC. It is only dressed up as an action if something fails, validates or is not ours to bind.</summary>
internal interface IDeferredRequest
{
    ActionContext Action { get; }

    /// <summary>All its value providers.</summary>
    IValueProvider Provider { get; }
}
