namespace MvcQueryBinding;

/// <summary>
/// Gives a <see cref="string"/> or <see cref="byte"/> array the content of an uploaded file, up to
/// <see cref="QueryBindingOptions.MaxFileContentLength"/>. Text is decoded by its byte-order mark, else by the
/// part's charset, else as UTF-8.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class FileContentAttribute : Attribute, IBindingSourceMetadata
{
    /// <inheritdoc />
    public BindingSource BindingSource => BindingSource.Form;
}
