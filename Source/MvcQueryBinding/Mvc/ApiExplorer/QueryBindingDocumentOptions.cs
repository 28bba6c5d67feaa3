namespace MvcQueryBinding;

/// <summary>Says how the OpenAPI packages correct a document.</summary>
public sealed class QueryBindingDocumentOptions
{
    /// <summary>
    /// Whether a dictionary or a list of objects in the query keeps the generator's own schema and style. The default is false,
    /// which describes it as a string of JSON: that has no type in a generated client, but every client can send it.
    /// </summary>
    public bool KeepTypedCollections { get; set; }
}
