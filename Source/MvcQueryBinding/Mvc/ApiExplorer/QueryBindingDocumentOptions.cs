namespace MvcQueryBinding;

/// <summary>Says how the OpenAPI packages correct a document.</summary>
public sealed class QueryBindingDocumentOptions
{
    /// <summary>
    /// Whether a dictionary or a list of objects in the query keeps the generator's own schema. The default is false, which
    /// describes it as a JSON string. Every generated client can send that, but it is not strongly typed.
    /// </summary>
    public bool KeepTypedCollections { get; set; }
}
