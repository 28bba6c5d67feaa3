namespace MvcQueryBinding.Plans;

/// <summary>A parameter or bound property of an endpoint, with what attributes and conventions have said of it.</summary>
internal sealed class BoundParameter(Slot slot, BindingInfo? info)
{
    public Slot Slot => slot;

    /// <summary>Whether it draws on the whole request, and has no prefix.</summary>
    public bool IsFromRequest { get; } = PlannedSource.IsRequest(slot.Source);

    /// <summary>Null if it may come from any value provider.</summary>
    public BindingSource? Source => IsFromRequest ? null : info?.BindingSource ?? slot.Source;

    /// <summary>The name that it must be sent under. Null if it goes by its own, which a client may leave out.</summary>
    public string? GivenName => IsFromRequest ? "" : info?.BinderModelName ?? slot.Declaration.Receiver.BinderModelName;
}
