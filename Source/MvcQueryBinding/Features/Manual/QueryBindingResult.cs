using System.Diagnostics.CodeAnalysis;

namespace MvcQueryBinding;

/// <summary>A model that was bound manually, and its errors.</summary>
/// <typeparam name="T">The model.</typeparam>
/// <param name="model">What was bound.</param>
/// <param name="errors">What was wrong.</param>
public sealed class QueryBindingResult<T>(T? model, IReadOnlyList<QueryError> errors)
{
    /// <summary>Whether everything was bound and passed validation.</summary>
    [MemberNotNullWhen(true, nameof(Model))]
    public bool IsValid => Errors.Count == 0;

    /// <summary>The model. If it is not valid it has what could be bound, or is null if it could not be constructed.</summary>
    public T? Model { get; } = model;

    /// <summary>What was wrong.</summary>
    public IReadOnlyList<QueryError> Errors { get; } = errors;

    /// <summary>Returns the model if it is valid.</summary>
    /// <returns>The model.</returns>
    /// <exception cref="QueryBindingException">It is not.</exception>
    public T EnsureValid() => IsValid ? Model : throw new QueryBindingException(Errors);
}
