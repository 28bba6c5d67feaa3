namespace MvcQueryBinding.Binding;

/// <summary>Who put an existing value where it is.</summary>
internal enum ModelOwner : byte
{
    /// <summary>An initialiser, which may have handed the same object to other requests.</summary>
    Initialiser,

    /// <summary>The app, through <c>TryUpdateModelAsync</c>.</summary>
    App,

    /// <summary>The caller of <see cref="IQueryBinder"/>.</summary>
    ManualCall,
}

/// <summary>What a binder may do with an existing value.</summary>
internal enum Access : byte
{
    /// <summary>Change it, or return another.</summary>
    Replaceable,

    /// <summary>Only change it, as there is no setter.</summary>
    Fixed,

    /// <summary>Only return another, as it also belongs to an object that must stay as it is.</summary>
    Shared,
}

/// <summary>The object or collection that a slot holds before it is bound.</summary>
internal sealed record ExistingValue(object Value, ModelOwner ModelOwner, Access Access)
{
    /// <summary>Describes one of its elements, which is updated and not replaced because it must keep its guarded members.</summary>
    public ExistingValue? Element(object? element)
    {
        if (element is null)
        {
            return null;
        }

        var access = Access == Access.Shared ? Access.Shared : Access.Replaceable;
        return new(element, ModelOwner, access);
    }
}
