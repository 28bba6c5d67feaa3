using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Http;

namespace MvcQueryBinding.Plans;

/// <summary>How a type is bound. Built once; the binders, the validator, the writer and OpenAPI all read it.</summary>
internal abstract class Plan(Type type)
{
    /// <summary>The type, without <see cref="Nullable{T}"/>.</summary>
    public Type Type => type;

    public bool TakesFiles { get; } =
        type == typeof(IFormFile)
        || (type != typeof(IFormFileCollection) && typeof(IEnumerable<IFormFile>).IsAssignableFrom(type));

    /// <summary>The slots directly inside a value of this type.</summary>
    public virtual IEnumerable<Slot> Children => [];

    /// <summary>Whether a value is null, in name or in effect.</summary>
    public bool IsNull([NotNullWhen(false)] object? value) =>
        value is null || (this is ListPlan list && list.Shape.IsUnset(value));
}
