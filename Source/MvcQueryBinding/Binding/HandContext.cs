using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;
using MvcQueryBinding.Errors;

namespace MvcQueryBinding.Binding;

/// <summary>The action context of a call by hand, which carries what that call asks for through MVC's binders to ours.</summary>
internal sealed class HandContext(HttpContext http, Engine engine, FieldRules? fields)
    : ActionContext(http, new RouteData(http.Request.RouteValues), new ActionDescriptor()),
        IKeepsErrorCodes
{
    public Engine Engine => engine;

    public FieldRules? Fields => fields;

    public Dictionary<ModelError, QueryErrorCode> Codes { get; } = [];

    public HashSet<string> MissingKeys { get; } = new(StringComparer.OrdinalIgnoreCase);

    public QueryError[] Errors() =>
        ModelState.ErrorCount == 0
            ? []
            :
            [
                .. ModelState.SelectMany(entry =>
                    entry.Value!.Errors.Select(error => new QueryError(
                        entry.Key,
                        entry.Value.AttemptedValue,
                        error is { ErrorMessage: "", Exception: { } thrown } ? thrown.Message : error.ErrorMessage,
                        error.Exception is TooManyModelErrorsException ? QueryErrorCode.LimitExceeded
                            : Codes.TryGetValue(error, out var code) ? code
                            : MissingKeys.Contains(entry.Key) ? QueryErrorCode.Required
                            : QueryErrorCode.Validation
                    ))
                ),
            ];
}
