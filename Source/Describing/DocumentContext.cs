using Microsoft.OpenApi;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.Describing;

/// <summary>What the corrections of all the operations in one document share.</summary>
internal sealed record DocumentContext(OpenApiDocument Document, ActionScopes Scopes, QueryBindingDocumentOptions Options)
{
    public TypePreviews Previews { get; } = new();
}
