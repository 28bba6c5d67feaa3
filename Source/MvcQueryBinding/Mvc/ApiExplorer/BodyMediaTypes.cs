using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>The media types for a body that we add to an action. Any that its <c>[Consumes]</c> does not list would get a 415.</summary>
internal static class BodyMediaTypes
{
    public const string UrlEncoded = "application/x-www-form-urlencoded";
    private const string Json = "application/json";
    private const string Multipart = "multipart/form-data";

    public static string[] ForJson(ApiDescription action) =>
        [.. ConsumedBy(action).Where(type => !IsForm(type)).DefaultIfEmpty(Json)];

    public static string[] ForForm(ApiDescription action) => [.. ConsumedBy(action).Where(IsForm).DefaultIfEmpty(Multipart)];

    public static bool TakesOnlyForms(ApiDescription action) =>
        ConsumedBy(action) is [_, ..] types && Array.TrueForAll(types, IsForm);

    private static bool IsForm(string type) => type is Multipart or UrlEncoded;

    // An action's attribute comes after its controller's, and wins.
    private static string[] ConsumedBy(ApiDescription action) =>
        [.. action.ActionDescriptor.EndpointMetadata.OfType<ConsumesAttribute>().LastOrDefault()?.ContentTypes ?? []];
}
