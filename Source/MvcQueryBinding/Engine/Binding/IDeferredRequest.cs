using Microsoft.AspNetCore.Mvc;

namespace MvcQueryBinding.Binding;

/// <summary>
/// A request outside MVC. <see cref="BindingOperation"/> only asks it for an <see cref="ActionContext"/> if something fails,
/// has to be validated or goes to another binder, so most such requests never make one.
/// </summary>
internal interface IDeferredRequest
{
    ActionContext Action { get; }

    /// <summary>All its value providers.</summary>
    IValueProvider Provider { get; }

    /// <summary>False if nothing will read the attempted values in ModelState, so that only errors have to go there.</summary>
    bool NeedsAttemptedValues { get; }
}
