namespace MvcQueryBinding.Plans;

/// <summary>Where in a model a value that is being written stands.</summary>
/// <param name="Slot">What declares it, if that is known.</param>
/// <param name="Depth">How deep it lies.</param>
/// <param name="Before">What the slot holds before binding. An object there is updated in place, so it supplies the defaults.</param>
internal readonly record struct WriteSite(Slot? Slot, int Depth, object? Before = null);
