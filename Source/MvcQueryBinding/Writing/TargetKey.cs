using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>A parameter of a link's target, or a direct member of one.</summary>
/// <param name="Slot">How it binds.</param>
/// <param name="Source">Where it is read from.</param>
/// <param name="Owner">For a member, the parameter that it belongs to.</param>
internal sealed record TargetKey(Slot Slot, BindingSource? Source, BoundParameter? Owner)
{
    /// <summary>The name that an attribute or a convention gave a parameter.</summary>
    public string? GivenName { get; init; }

    /// <summary>What it holds when nothing is sent.</summary>
    public object? Default => Member.Peek(() => Slot.Defaults.WhenAbsent(Slot.Defaults.Initialiser?.Invoke(null)));
}
