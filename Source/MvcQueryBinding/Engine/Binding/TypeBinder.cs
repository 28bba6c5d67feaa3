namespace MvcQueryBinding.Binding;

/// <summary>
/// Binds one slot. <see cref="RootBinder"/> calls the model's binder, and each binder calls those of its members or
/// elements. Binders are composed once, hold nothing of any request, and are shared by all of them.
/// </summary>
internal abstract class TypeBinder
{
    /// <summary>For MVC, which takes its models untyped.</summary>
    public abstract Bound<object?> BindBoxed(BindingOperation operation, in Location location);
}

/// <inheritdoc />
internal abstract class TypeBinder<T> : TypeBinder
{
    public Bound<T> Bind(BindingOperation operation, in Location location)
    {
        if (location.Key.Depth > operation.Settings.MaxDepth && !location.Node.IsEmpty)
        {
            return operation.RejectDepth(location);
        }

        return Read(operation, location);
    }

    public sealed override Bound<object?> BindBoxed(BindingOperation operation, in Location location)
    {
        var bound = Bind(operation, location);
        if (bound.IsPending)
        {
            return BoxAsync(bound);
        }

        return Box(bound);
    }

    /// <summary>
    /// Makes the slot's value from the location's pairs. It is also called when there are none. It calls <c>MarkBound</c> for each
    /// pair that it takes, <c>Record</c> for the text, <c>RejectShape</c> for a key that does not fit, and
    /// <see cref="EmptyValues"/> for a blank. <typeparamref name="T"/> may be the nullable form of the plan's type.
    /// </summary>
    protected abstract Bound<T> Read(BindingOperation operation, in Location location);

    private static async ValueTask<Bound<object?>> BoxAsync(Bound<T> pending) => Box(await pending);

    private static Bound<object?> Box(Bound<T> bound) => bound.IsSet ? new Bound<object?>(bound.Value) : bound.Status;
}
