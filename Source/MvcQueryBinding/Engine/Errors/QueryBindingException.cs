using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding;

/// <summary>
/// The exception that is thrown when a request's values are not valid. If it is not caught, the response is a 400.
/// </summary>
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
