using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>The object being bound: the pairs of its members, its constructor's arguments, and then the instance.</summary>
internal struct ObjectTarget(int errorsBefore)
{
    /// <summary>A field, because taking a member's pairs moves it on.</summary>
    public MemberNodes Nodes;

    private ObjectUpdate? _update;

    public object? Instance { get; private set; }

    public object?[]? Arguments { get; private set; }

    /// <summary>Whether any member has got a value.</summary>
    public bool HasValue { get; set; }

    /// <summary>Whether the object is dropped again if none does.</summary>
    public bool IsTentative { get; set; }

    /// <summary>Who put the values there that its members hold.</summary>
    public readonly ModelOwner ModelOwner => _update?.ModelOwner ?? ModelOwner.Initialiser;

    /// <summary>Whether those values also belong to an original that must stay as it is.</summary>
    public readonly bool IsCopy => _update is { IsCopy: true };

    /// <summary>Whether the members start from their defaults, and not from an existing object.</summary>
    public readonly bool IsNew => _update is null or { IsAfresh: true };

    /// <summary>False if there is an object that can be neither changed nor copied.</summary>
    public bool TryOpen(RequestReader reader, in Scope scope)
    {
        if (scope.Existing is null)
        {
            Arguments = Nodes.Layout.DefaultArguments();
            return true;
        }

        _update = ObjectUpdate.Choose(reader, scope, Nodes);
        (Instance, Arguments) = (_update?.Instance, _update?.Rebuild?.Arguments());
        return _update is not null;
    }

    public readonly bool CanReplace(Member member) => member.Setter is not null || Instance is null;

    /// <summary>What a member holds now. A getter may well throw on an object that is only half bound.</summary>
    public readonly object? ValueOf(RequestReader reader, Member member, ModelKey key)
    {
        try
        {
            return Instance is null ? Arguments![member.Argument] : member.Getter?.Invoke(Instance);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            reader.Log(key, exception);
            return null;
        }
    }

    public bool TryConstruct(RequestReader reader, ModelKey key)
    {
        var layout = Nodes.Layout;
        try
        {
            Instance = _update?.Rebuild is { } rebuild ? rebuild.Construct(Arguments!) : layout.Construction.Create!(Arguments!);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            Report(reader, key, exception);
            return false;
        }

        if (layout.HasUnreadableArguments)
        {
            reader.EnsureNotes().AddArguments(key.Text, Instance, Arguments!);
        }

        return true;
    }

    // When an argument failed to bind, the constructor's complaint about its stand-in would only mislead.
    private readonly void Report(RequestReader reader, ModelKey key, Exception exception)
    {
        if (reader.ErrorCount == errorsBefore)
        {
            reader.RefuseThrown(key, exception);
        }
        else
        {
            reader.Log(key, exception);
        }
    }
}
