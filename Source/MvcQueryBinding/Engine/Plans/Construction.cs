using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Text.Json.Serialization;
using MvcQueryBinding.Errors;

namespace MvcQueryBinding.Plans;

/// <summary>The constructor that binding uses for a type, or the reason that there is none.</summary>
internal sealed record Construction(
    ParameterInfo[] Parameters,
    Func<object?[], object>? Create,
    bool SetsRequiredMembers,
    Message? Problem
)
{
    /// <param name="type">The type.</param>
    /// <param name="isRecord">Whether stock MVC binds it through its constructor too.</param>
    public static Construction Of(Type type, bool isRecord)
    {
        if (type.IsAbstract)
        {
            return Impossible(type, Messages.IsAbstract);
        }

        var candidates = type.GetConstructors();
        var marked = type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(one => one.IsDefined(typeof(JsonConstructorAttribute)));
        var chosen = type.GetConstructor(Type.EmptyTypes) ?? marked.FirstOrDefault() ?? (candidates is [var only] ? only : null);
        if (chosen is null)
        {
            return candidates.Length > 1 ? Impossible(type, Messages.SeveralConstructors)
                : type.IsValueType ? new([], Compile(_ => Expression.New(type)), false, null)
                : Impossible(type, Messages.NoConstructor);
        }

        var parameters = chosen.GetParameters();

        // A request must not get to call new FileInfo(path) because some model has a property of that type.
        if (parameters.Length > 0 && !((isRecord || DataTypes.IsData(type)) && parameters.All(CanBePassed)))
        {
            return Impossible(type, Messages.NotData);
        }

        return new(
            parameters,
            Compile(arguments =>
                Expression.New(
                    chosen,
                    parameters.Select(parameter =>
                        Expression.Convert(
                            Expression.ArrayIndex(arguments, Expression.Constant(parameter.Position)),
                            parameter.ParameterType
                        )
                    )
                )
            ),
            chosen.IsDefined(typeof(SetsRequiredMembersAttribute)),
            null
        );
    }

    private static bool CanBePassed(ParameterInfo parameter) =>
        parameter.Name is not null && DataTypes.IsOrdinary(parameter.ParameterType);

    private static Construction Impossible(Type type, Message reason) =>
        new([], null, false, Messages.CannotBeCreated.With(type.Name, reason));

    private static Func<object?[], object> Compile(Func<Expression, Expression> create)
    {
        var arguments = Expression.Parameter(typeof(object[]));
        return Expression
            .Lambda<Func<object?[], object>>(Expression.Convert(create(arguments), typeof(object)), arguments)
            .Compile();
    }
}
