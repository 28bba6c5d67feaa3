namespace MvcQueryBinding.Binding;

/// <summary>MVC takes parameters and constructor arguments as objects. The commonest values need not be boxed again.</summary>
internal static class BoxedValues
{
    private static readonly object True = true;
    private static readonly object False = false;
    private static readonly object[] SmallIntegers = [.. Enumerable.Range(0, 128).Cast<object>()];

    // Perf: the JIT keeps only the branch for T, and the casts through object allocate nothing.
    public static object? Of<T>(T value)
    {
        if (typeof(T) == typeof(bool))
        {
            return (bool)(object)value! ? True : False;
        }

        if (typeof(T) == typeof(int))
        {
            var number = (int)(object)value!;
            if (number >= 0 && number < SmallIntegers.Length)
            {
                return SmallIntegers[number];
            }
        }

        return value;
    }
}
