using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding;

/// <summary>A request's values were not valid. The server answers it with a 400 if nothing catches it.</summary>
/// <param name="errors">What was wrong.</param>
public sealed class QueryBindingException(IReadOnlyList<QueryError> errors)
    : BadHttpRequestException(string.Join(" ", errors.Select(Describe)))
{
    private const int MaxErrorLength = 500;

    /// <summary>What was wrong.</summary>
    public IReadOnlyList<QueryError> Errors { get; } = errors;

    // An exception's message usually ends up in a log, and the errors quote the client's text.
    private static string Describe(QueryError error) => ClientText.ForLog($"{error.Key}: {error.Message}", MaxErrorLength);
}
