namespace MvcQueryBinding;

/// <summary>
/// Binds the content of an uploaded file to a <see cref="string"/> or a <see cref="byte"/> array, up to <see
/// cref="QueryBindingOptions.MaxFileContentLength"/>. Text is decoded with the encoding of its byte-order mark. Without one,
/// the part's charset is used, and the default is UTF-8.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class FileContentAttribute : Attribute, IBindingSourceMetadata
{
    /// <inheritdoc />
    public BindingSource BindingSource => BindingSource.Form;
}
