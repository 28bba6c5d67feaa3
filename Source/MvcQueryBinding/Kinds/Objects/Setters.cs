using System.Reflection;
using System.Runtime.CompilerServices;

namespace MvcQueryBinding.Kinds;

/// <summary>Calls a property's setter without boxing the value, and without compiling anything.</summary>
internal static class Setters
{
    private delegate void StructSetter<TOwner, TValue>(ref TOwner owner, TValue value);

    public static Action<object, TValue> For<TValue>(MethodInfo setter) =>
        typeof(Setters)
            .GetMethod(
                setter.DeclaringType!.IsValueType ? nameof(OnStruct) : nameof(OnClass),
                BindingFlags.NonPublic | BindingFlags.Static
            )!
            .MakeGenericMethod(setter.DeclaringType, typeof(TValue))
            .CreateDelegate<Func<MethodInfo, Action<object, TValue>>>()(setter);

    private static Action<object, TValue> OnClass<TOwner, TValue>(MethodInfo setter)
        where TOwner : class
    {
        var set = setter.CreateDelegate<Action<TOwner, TValue>>();
        return (owner, value) => set((TOwner)owner, value);
    }

    private static Action<object, TValue> OnStruct<TOwner, TValue>(MethodInfo setter)
        where TOwner : struct
    {
        var set = setter.CreateDelegate<StructSetter<TOwner, TValue>>();
        return (owner, value) => set(ref Unsafe.Unbox<TOwner>(owner), value);
    }
}
