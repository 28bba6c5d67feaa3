using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>Gives the one operation of <c>[MatchQuery]</c> siblings the security requirements of each, which OpenAPI reads as alternatives.</summary>
internal static class SiblingSecurity
{
    public static void Merge(OpenApiOperation shown, GeneratedOperation[] siblings, OpenApiDocument document)
    {
        var all = siblings.SelectMany(sibling => RequirementsOf(sibling.Operation, document));
        var alternatives = all.DistinctBy(SchemaReferences.TextOf).ToList();
        if (alternatives.Count > RequirementsOf(shown, document).Count)
        {
            shown.Security = alternatives;
        }
    }

    /// <summary>An operation that says nothing has the document's requirements. An empty requirement lets anybody in.</summary>
    private static IList<OpenApiSecurityRequirement> RequirementsOf(OpenApiOperation operation, OpenApiDocument document)
    {
        var requirements = operation.Security ?? document.Security;
        return requirements is { Count: > 0 } ? requirements : [new OpenApiSecurityRequirement()];
    }
}
