using System.Linq.Expressions;
using System.Reflection;

namespace MvcQueryBinding.Kinds;

internal static class Setters
{
    /// <summary>Calls a property's setter without boxing the value. A struct is changed inside its box.</summary>
    public static Action<object, TValue> For<TValue>(MethodInfo setter)
    {
        var (owner, value, type) = (
            Expression.Parameter(typeof(object)),
            Expression.Parameter(typeof(TValue)),
            setter.DeclaringType!
        );
        var typed = type.IsValueType ? Expression.Unbox(owner, type) : Expression.Convert(owner, type);
        return Expression.Lambda<Action<object, TValue>>(Expression.Call(typed, setter, value), owner, value).Compile();
    }
}
