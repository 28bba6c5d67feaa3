using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;
using MvcQueryBinding.Errors;

namespace MvcQueryBinding.Binding;

/// <summary>The action context of a call by hand, which carries what that call asks for through MVC's binders to ours.</summary>
internal sealed class HandContext(HttpContext http, FieldRules? fields)
    : ActionContext(http, new RouteData(http.Request.RouteValues), new ActionDescriptor()), IKeepsErrorCodes
{
    public FieldRules? Fields => fields;

    public Dictionary<ModelError, QueryErrorCode> Codes { get; } = [];

    public HashSet<string> MissingKeys { get; } = new(StringComparer.OrdinalIgnoreCase);
}
