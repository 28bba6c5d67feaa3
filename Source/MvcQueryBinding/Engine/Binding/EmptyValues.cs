using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Says what a blank, as in <c>size=</c>, means for a slot. The binders of values and lists ask it.</summary>
internal static class EmptyValues
{
    /// <summary>A blank is the declared default where one may stand in, else null where that is allowed, else an error.</summary>
    /// <param name="operation">The binding in progress.</param>
    /// <param name="slot">Where the blank goes.</param>
    /// <param name="location">Where its error goes.</param>
    /// <param name="blank">The pair that was blank. Null for an element, which has no default.</param>
    /// <param name="attempted">The text that an error quotes.</param>
    public static Bound<T> Bind<T>(BindingOperation operation, Slot slot, in Location location, Pair? blank, string attempted)
    {
        if (DefaultFor(operation, slot, location.Owner, blank) is T declared)
        {
            return new(declared);
        }

        if (slot.AllowsNull)
        {
            return BindingStatus.Set;
        }

        return operation.RejectEmpty(slot, location.Key, attempted);
    }

    private static object? DefaultFor(BindingOperation operation, Slot slot, object? owner, Pair? blank)
    {
        // A default would overwrite what the app's own object holds.
        var isUpdate = operation.Request.Existing is not null;
        if (blank is null || isUpdate || slot.IsRequired || !slot.IsMarkedNonNull)
        {
            return null;
        }

        // Someone who clears a field of a form does not mean the value that a new object starts with.
        return blank.IsFormField ? slot.Defaults.ForBlankField() : slot.Defaults.ForEmptyValue(owner);
    }
}
