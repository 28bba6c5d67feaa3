using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// The state of one object while <see cref="ObjectBinder{T}"/> binds it. Values go into <see cref="Arguments"/> until
/// <see cref="TryConstruct"/> is called, and after that into <see cref="Instance"/>.
/// </summary>
/// <param name="errorsBefore">How many errors the request had before this object.</param>
// Perf: a struct, passed by reference, so that a list of objects does not allocate one for each.
internal struct ObjectTarget(int errorsBefore)
{
    /// <summary>The pairs of the members. It is a field, because taking a member's pairs changes the struct.</summary>
    public MemberNodes Nodes;

    /// <summary>Null unless there was an object already.</summary>
    private ObjectUpdate? _update;

    /// <summary>Null while the constructor's arguments are being bound.</summary>
    public object? Instance { get; private set; }

    /// <summary>The constructor's arguments. Null if an existing object, or its copy, is changed.</summary>
    public object?[]? Arguments { get; private set; }

    /// <summary>Whether any member has got a value.</summary>
    public bool HasBoundMember { get; set; }

    /// <summary>Whether no key addressed the object, so that it is dropped again if no member gets a value.</summary>
    public bool IsTentative { get; set; }

    /// <summary>Who put the values there that its members hold.</summary>
    public readonly ModelOwner ModelOwner => _update?.ModelOwner ?? ModelOwner.Initialiser;

    /// <summary>Whether its members' values also belong to an original that must stay as it is.</summary>
    public readonly bool IsCopy => _update is { IsCopy: true };

    /// <summary>Whether the members start from their defaults, and not from an existing object.</summary>
    public readonly bool IsNew => _update is null or { StartsFromDefaults: true };

    /// <summary>Gets ready to take values. Returns false, with an error, if an existing object can be neither changed nor copied.</summary>
    public bool TryPrepare(BindingOperation operation, in Location location)
    {
        if (location.Existing is null)
        {
            Arguments = Nodes.Layout.DefaultArguments();
            return true;
        }

        _update = ObjectUpdate.Choose(operation, location, Nodes);
        if (_update is null)
        {
            return false;
        }

        Instance = _update.Instance;
        Arguments = _update.Rebuild?.CreateArguments();
        return true;
    }

    /// <summary>Whether the member can be given a new value, through its setter or as an argument that is yet to be passed.</summary>
    public readonly bool CanReplace(Member member) => member.Setter is not null || Instance is null;

    /// <summary>What a member holds now. A getter may well throw on an object that is only half bound.</summary>
    public readonly object? ValueOf(BindingOperation operation, Member member, ModelKey key)
    {
        try
        {
            return Instance is null ? Arguments![member.Argument] : member.Getter?.Invoke(Instance);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            operation.Log(key, exception);
            return null;
        }
    }

    /// <summary>Makes the instance from the arguments. Returns false if the constructor throws.</summary>
    public bool TryConstruct(BindingOperation operation, ModelKey key)
    {
        var layout = Nodes.Layout;
        try
        {
            if (_update?.Rebuild is { } rebuild)
            {
                Instance = rebuild.Construct(Arguments!);
            }
            else
            {
                Instance = layout.Construction.Create!(Arguments!);
            }

            operation.Request.Interceptor?.OnConstructed(key, Instance);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            ReportConstructorException(operation, key, exception);
            return false;
        }

        // The validator cannot get such arguments from the instance.
        if (layout.HasUnreadableArguments)
        {
            operation.EnsureNotes().AddArguments(key.Text, Instance, Arguments!);
        }

        return true;
    }

    // An argument that failed to bind is passed as its default, and the constructor's complaint about that would mislead.
    private readonly void ReportConstructorException(BindingOperation operation, ModelKey key, Exception exception)
    {
        if (operation.State.ErrorCount == errorsBefore)
        {
            operation.RejectThrown(key, exception);
        }
        else
        {
            operation.Log(key, exception);
        }
    }
}
