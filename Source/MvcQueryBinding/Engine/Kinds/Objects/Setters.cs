using System.Linq.Expressions;
using System.Reflection;

namespace MvcQueryBinding.Kinds;

/// <summary>Compiles the delegates with which <see cref="MemberBinder{T}"/> sets properties.</summary>
internal static class Setters
{
    /// <summary>Calls a property's setter without boxing the value. A struct is changed inside its box.</summary>
    public static Action<object, TValue> For<TValue>(MethodInfo setter)
    {
        var owner = Expression.Parameter(typeof(object));
        var value = Expression.Parameter(typeof(TValue));
        var type = setter.DeclaringType!;
        var typed = type.IsValueType ? Expression.Unbox(owner, type) : Expression.Convert(owner, type);
        return Expression.Lambda<Action<object, TValue>>(Expression.Call(typed, setter, value), owner, value).Compile();
    }
}
