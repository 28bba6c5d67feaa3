using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;

namespace MvcQueryBinding.ModelBinders;

/// <summary>The action context of a request outside MVC. It carries what the caller asks for through MVC's binders to ours.</summary>
internal sealed class ManualActionContext(HttpContext http, RedirectedRoots roots, FieldRules? fields)
    : ActionContext(http, new RouteData(http.Request.RouteValues), NoAction),
        IKeepsErrorCodes
{
    private static readonly ActionDescriptor NoAction = new();

    public RedirectedRoots Roots => roots;

    public FieldRules? Fields => fields;

    public Dictionary<ModelError, QueryErrorCode> Codes => field ??= [];

    public HashSet<string> MissingKeys => field ??= new(StringComparer.OrdinalIgnoreCase);

    public QueryError[] Errors() =>
        ModelState.ErrorCount == 0
            ? []
            :
            [
                .. ModelState.SelectMany(
                    entry => entry.Value!.Errors,
                    (entry, error) => Describe(entry.Key, entry.Value!, error)
                ),
            ];

    private QueryError Describe(string key, ModelStateEntry entry, ModelError error) =>
        new(
            key,
            entry.AttemptedValue,
            error is { ErrorMessage: "", Exception: { } thrown } ? thrown.Message : error.ErrorMessage,
            error.Exception is TooManyModelErrorsException ? QueryErrorCode.LimitExceeded
                : Codes.TryGetValue(error, out var code) ? code
                : MissingKeys.Contains(key) ? QueryErrorCode.Required
                : QueryErrorCode.Validation
        );
}
