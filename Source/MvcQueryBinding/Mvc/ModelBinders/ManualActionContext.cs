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
        IManualContext
{
    private static readonly ActionDescriptor NoAction = new();

    public RedirectedRoots Roots => roots;

    public FieldRules? Fields => fields;

    public Dictionary<ModelError, QueryErrorCode> Codes => field ??= [];

    public HashSet<string> MissingKeys => field ??= new(StringComparer.OrdinalIgnoreCase);

    public QueryError[] Errors()
    {
        if (ModelState.ErrorCount == 0)
        {
            return [];
        }

        var errors = new List<QueryError>();
        foreach (var (key, entry) in ModelState)
        {
            foreach (var error in entry.Errors)
            {
                errors.Add(new QueryError(key, entry.AttemptedValue, GetMessage(error), GetCode(key, error)));
            }
        }

        return [.. errors];
    }

    private static string GetMessage(ModelError error) =>
        error is { ErrorMessage: "", Exception: not null } ? error.Exception.Message : error.ErrorMessage;

    private QueryErrorCode GetCode(string key, ModelError error)
    {
        if (error.Exception is TooManyModelErrorsException)
        {
            return QueryErrorCode.LimitExceeded;
        }

        if (Codes.TryGetValue(error, out var code))
        {
            return code;
        }

        return MissingKeys.Contains(key) ? QueryErrorCode.Required : QueryErrorCode.Validation;
    }
}
