using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Binding;

/// <summary>What all of an app's <see cref="ModelKey"/>s in one format share.</summary>
internal sealed class ModelKeys(StateKeys format)
{
    private int _room = 16_384;

    public StateKeys Format => format;

    public bool TryKeepAnother() => _room > 0 && Interlocked.Decrement(ref _room) >= 0;
}
