using System.Runtime.CompilerServices;

namespace MvcQueryBinding.Binding;

/// <summary>MVC takes parameters and constructor arguments as objects. The commonest values need not be boxed again.</summary>
internal static class BoxedValues
{
    private static readonly object True = true;
    private static readonly object False = false;
    private static readonly object[] Small = [.. Enumerable.Range(0, 128).Cast<object>()];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Of<T>(T value) =>
        typeof(T) == typeof(bool) ? ((bool)(object)value! ? True : False)
        : typeof(T) == typeof(int) && (uint)(int)(object)value! < (uint)Small.Length ? Small[(int)(object)value!]
        : value;
}
