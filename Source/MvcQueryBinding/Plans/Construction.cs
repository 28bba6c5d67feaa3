using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace MvcQueryBinding.Plans;

/// <summary>The constructor that binding uses for a type, or the reason that there is none.</summary>
internal sealed record Construction(
    ParameterInfo[] Parameters,
    Func<object?[], object>? Create,
    bool SetsRequiredMembers,
    string? Problem
)
{
    public static Construction Of(Type type)
    {
        if (type.IsAbstract)
        {
            return Impossible(type, "it is abstract or an interface");
        }

        var candidates = type.GetConstructors();
        var marked = type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(one => one.IsDefined(typeof(JsonConstructorAttribute)));
        var chosen = type.GetConstructor(Type.EmptyTypes) ?? marked.FirstOrDefault() ?? (candidates is [var only] ? only : null);
        if (chosen is null)
        {
            return candidates.Length > 1
                    ? Impossible(
                        type,
                        "it has several public constructors. Add a parameterless one, or mark one with [JsonConstructor]"
                    )
                : type.IsValueType ? new([], Compile(_ => Expression.New(type)), false, null)
                : Impossible(type, "it has no public constructor");
        }

        var parameters = chosen.GetParameters();

        // A request must not get to call new FileInfo(path) because some model has a property of that type.
        if (parameters.Length > 0 && !DataTypes.IsData(type))
        {
            return Impossible(type, "it is not plain data");
        }

        if (!parameters.All(CanBePassed))
        {
            return Impossible(type, "its constructor takes a reference, a pointer or a span");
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

    private static Construction Impossible(Type type, string reason) =>
        new([], null, false, $"The type '{type}' cannot be created by binding: {reason}.");

    private static Func<object?[], object> Compile(Func<Expression, Expression> create)
    {
        var arguments = Expression.Parameter(typeof(object[]));
        return Expression
            .Lambda<Func<object?[], object>>(Expression.Convert(create(arguments), typeof(object)), arguments)
            .Compile();
    }
}
