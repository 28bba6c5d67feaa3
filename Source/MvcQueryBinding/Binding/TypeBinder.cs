namespace MvcQueryBinding.Binding;

/// <summary>Binds one slot. Binders are composed once, hold nothing of any request, and are shared by all of them.</summary>
internal abstract class TypeBinder
{
    /// <summary>For MVC, which takes its models untyped.</summary>
    public abstract ValueTask<Bound<object?>> BindBoxedAsync(RequestReader reader, in Scope scope);
}

/// <inheritdoc />
internal abstract class TypeBinder<T> : TypeBinder
{
    /// <summary>Only the app's own binders ever wait, so the task is nearly always complete.</summary>
    public ValueTask<Bound<T>> BindAsync(RequestReader reader, in Scope scope) =>
        scope.Key.Depth > reader.Settings.MaxDepth && !scope.Node.IsEmpty
            ? new(reader.RefuseDepth(scope))
            : ReadAsync(reader, scope);

    public sealed override ValueTask<Bound<object?>> BindBoxedAsync(RequestReader reader, in Scope scope)
    {
        static Bound<object?> Box(Bound<T> bound) => bound.IsSet ? new Bound<object?>(bound.Value) : bound.Status;
        static async ValueTask<Bound<object?>> BoxAsync(ValueTask<Bound<T>> pending) => Box(await pending);

        var pending = BindAsync(reader, scope);
        return pending.IsCompletedSuccessfully ? new(Box(pending.Result)) : BoxAsync(pending);
    }

    protected abstract ValueTask<Bound<T>> ReadAsync(RequestReader reader, in Scope scope);
}
