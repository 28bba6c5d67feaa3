namespace MvcQueryBinding.Binding;

/// <summary>The action context of a binding that is only done to be compared. It must change no object, and run none of the app's binders.</summary>
internal interface ITrialContext
{
    /// <summary>Stands in for a binder that is not ours.</summary>
    /// <param name="binder">That binder.</param>
    /// <param name="context">What it would have been given.</param>
    /// <param name="declaredKey">The key under which stock MVC would have called it.</param>
    Task BindInPlaceOf(IModelBinder binder, ModelBindingContext context, string declaredKey);
}
