using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json.Serialization;
using MvcQueryBinding.Errors;

namespace MvcQueryBinding.Plans;

/// <summary>The constructor that binding uses for a type, or the reason that there is none. It is part of an <see cref="ObjectLayout"/>.</summary>
/// <param name="Parameters">The constructor's parameters.</param>
/// <param name="Create">Calls the constructor with one argument for each parameter. Null if there is none to call.</param>
/// <param name="SetsRequiredMembers">Whether the constructor sees to the type's <c>required</c> members.</param>
/// <param name="Problem">Why there is no constructor to call, if that is so.</param>
internal sealed record Construction(
    ParameterInfo[] Parameters,
    Func<object?[], object>? Create,
    bool SetsRequiredMembers,
    Message? Problem
)
{
    /// <summary>Chooses and compiles the constructor of a type.</summary>
    /// <param name="type">The type.</param>
    /// <param name="isRecord">Whether stock MVC binds it through its constructor too.</param>
    public static Construction Of(Type type, bool isRecord)
    {
        if (type.IsAbstract)
        {
            var listsDerivedTypes = type.IsDefined(typeof(JsonDerivedTypeAttribute), inherit: false);
            return Impossible(type, listsDerivedTypes ? Messages.NoDiscriminators : Messages.IsAbstract);
        }

        var publicConstructors = type.GetConstructors();
        var constructor = ChooseConstructor(type, publicConstructors);
        if (constructor is not null)
        {
            return FromConstructor(type, constructor, isRecord);
        }

        if (publicConstructors.Length > 1)
        {
            return Impossible(type, Messages.SeveralConstructors);
        }

        // A struct can be made without any declared constructor.
        if (type.IsValueType)
        {
            return new(Parameters: [], Compile(_ => Expression.New(type)), SetsRequiredMembers: false, Problem: null);
        }

        return Impossible(type, Messages.NoConstructor);
    }

    private static ConstructorInfo? ChooseConstructor(Type type, ConstructorInfo[] publicConstructors)
    {
        if (type.GetConstructor(Type.EmptyTypes) is { } parameterless)
        {
            return parameterless;
        }

        var all = type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        if (Array.Find(all, constructor => constructor.IsDefined(typeof(JsonConstructorAttribute))) is { } marked)
        {
            return marked;
        }

        return publicConstructors.Length == 1 ? publicConstructors[0] : null;
    }

    private static Construction FromConstructor(Type type, ConstructorInfo constructor, bool isRecord)
    {
        var parameters = constructor.GetParameters();
        if (parameters.Length > 0 && !MayPassArguments(type, parameters, isRecord))
        {
            return Impossible(type, Messages.NotData);
        }

        var create = Compile(arguments =>
            Expression.New(constructor, parameters.Select(parameter => ArgumentFor(parameter, arguments)))
        );
        return new(parameters, create, constructor.IsDefined(typeof(SetsRequiredMembersAttribute)), Problem: null);
    }

    // A request must not get to call new FileInfo(path) because some model has a property of that type.
    private static bool MayPassArguments(Type type, ParameterInfo[] parameters, bool isRecord) =>
        (isRecord || DataTypes.IsData(type)) && parameters.All(CanBePassed);

    private static bool CanBePassed(ParameterInfo parameter) =>
        parameter.Name is not null && DataTypes.IsOrdinary(parameter.ParameterType);

    private static Construction Impossible(Type type, Message reason) =>
        new(Parameters: [], Create: null, SetsRequiredMembers: false, Messages.CannotBeCreated.With(type.Name, reason));

    /// <summary>The expression <c>(ParameterType)arguments[position]</c>.</summary>
    private static UnaryExpression ArgumentFor(ParameterInfo parameter, Expression arguments) =>
        Expression.Convert(Expression.ArrayIndex(arguments, Expression.Constant(parameter.Position)), parameter.ParameterType);

    private static Func<object?[], object> Compile(Func<Expression, Expression> createInstance)
    {
        var arguments = Expression.Parameter(typeof(object[]));
        var body = Expression.Convert(createInstance(arguments), typeof(object));
        return Expression.Lambda<Func<object?[], object>>(body, arguments).Compile();
    }
}
