namespace MvcQueryBinding.Paging;

/// <summary>The keys that a <see cref="PagingAttribute"/> gives. Null stands for the usual one.</summary>
internal sealed record PagingKeys(string? Page = null, string? Size = null, string? Sort = null)
{
    public static PagingKeys Usual { get; } = new();

    public bool AreValid
    {
        get
        {
            string[] keys = [Page ?? nameof(Page), Size ?? nameof(Size), Sort ?? nameof(Sort)];
            return !keys.Any(string.IsNullOrWhiteSpace) && keys.Distinct(StringComparer.OrdinalIgnoreCase).Count() == keys.Length;
        }
    }

    /// <summary>The key that was given for one of the members of <see cref="PageFields"/>.</summary>
    public string? Of(string field) =>
        field switch
        {
            nameof(PageFields.Page) => Page,
            nameof(PageFields.Size) => Size,
            _ => Sort,
        };
}
