namespace MvcQueryBinding.Binding;

/// <summary>Binds one slot. Binders are composed once, hold nothing of any request, and are shared by all of them.</summary>
internal abstract class TypeBinder
{
    /// <summary>For MVC, which takes its models untyped.</summary>
    public abstract Bound<object?> BindBoxed(RequestReader reader, in Scope scope);
}

/// <inheritdoc />
internal abstract class TypeBinder<T> : TypeBinder
{
    public Bound<T> Bind(RequestReader reader, in Scope scope) =>
        scope.Key.Depth > reader.Settings.MaxDepth && !scope.Node.IsEmpty ? reader.RefuseDepth(scope) : Read(reader, scope);

    public sealed override Bound<object?> BindBoxed(RequestReader reader, in Scope scope) =>
        Bind(reader, scope) is var bound && bound.IsPending ? BoxLater(bound) : Box(bound);

    protected abstract Bound<T> Read(RequestReader reader, in Scope scope);

    private static Bound<object?> BoxLater(Bound<T> pending)
    {
        async ValueTask<Bound<object?>> BoxAsync() => Box(await pending);

        return BoxAsync();
    }

    private static Bound<object?> Box(Bound<T> bound) =>
        bound.IsSet ? new Bound<object?>(BoxedValues.Of(bound.Value)) : bound.Status;
}
