namespace MvcQueryBinding.Binding;

/// <summary>Who has asked for a model.</summary>
internal enum Caller
{
    /// <summary>MVC, for an action's parameter or for a member that one of the app's binders has left to ours.</summary>
    Action,

    /// <summary><c>TryUpdateModelAsync</c>, which fills one of the app's objects from part of a request.</summary>
    Update,

    /// <summary><see cref="IQueryBinder"/> or a minimal API.</summary>
    Manual,
}
