using System.Runtime.CompilerServices;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Plans;

/// <summary>What a member's declaration says about how its type is read. The hints pass through collections to their elements.</summary>
internal sealed record PlanHints
{
    public static PlanHints None { get; } = new();

    public char? Delimiter { get; private init; }
    public bool IsNeverSplit { get; private init; }
    public string? DateFormat { get; private init; }
    public bool IsFileContent { get; private init; }

    /// <summary>Whether it comes from a header and has one of ASP.NET Core's types for headers.</summary>
    public bool IsHeaderValue { get; private init; }

    /// <summary>The names of a tuple's elements and then those of the tuples inside it, joined by commas.</summary>
    public string? TupleNames { get; init; }

    public static PlanHints Of(Declaration declaration) =>
        new()
        {
            Delimiter = declaration.Find<DelimitedAttribute>()?.Delimiter,
            IsNeverSplit = declaration.Find<NotDelimitedAttribute>() is not null,
            DateFormat = declaration.Find<DateFormatAttribute>()?.Format,
            IsFileContent = declaration.Find<FileContentAttribute>() is not null,
            IsHeaderValue =
                declaration.Source == BindingSource.Header
                && HeaderValues.Knows(declaration.Receiver.ElementType ?? declaration.Receiver.ModelType),
            TupleNames = declaration.Find<TupleElementNamesAttribute>() is { } tuple
                ? string.Join(',', tuple.TransformNames)
                : null,
        };
}
