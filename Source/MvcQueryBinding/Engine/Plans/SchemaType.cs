namespace MvcQueryBinding.Plans;

/// <summary>The types of JSON Schema. The core package has its own, since it cannot depend on an OpenAPI library.</summary>
internal enum SchemaType
{
    String,
    Boolean,
    Integer,
    Number,
    Array,
    Object,
    Any,
}
