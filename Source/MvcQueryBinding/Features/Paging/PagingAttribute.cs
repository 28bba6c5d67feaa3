namespace MvcQueryBinding;

/// <summary>
/// Specifies the page sizes and sort orders that a <see cref="PageRequest"/> allows. Any other value gets a 400.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class PagingAttribute : Attribute
{
    private const int UsualSize = 20;

    private int? _defaultSize;

    /// <summary>The size when none is sent. The default is 20, or <see cref="MaxSize"/> if that is less.</summary>
    public int DefaultSize
    {
        get => _defaultSize ?? Math.Min(UsualSize, MaxSize);
        set => _defaultSize = value;
    }

    /// <summary>The largest size. The default is 2000.</summary>
    public int MaxSize { get; set; } = 2000;

    /// <summary>Whether clients call the first page 1. <see cref="PageRequest.Page"/> still counts from 0.</summary>
    public bool OneBased { get; set; }

    /// <summary>The key of the page's number, in place of <c>page</c>.</summary>
    public string? PageKey { get; set; }

    /// <summary>The key of the size, in place of <c>size</c>.</summary>
    public string? SizeKey { get; set; }

    /// <summary>The key of the sort, in place of <c>sort</c>.</summary>
    public string? SortKey { get; set; }

    /// <summary>The sort when none is sent, spelled as a client would: <c>-date,id</c>. It also breaks the ties of a client's sort.</summary>
    public string? DefaultSort { get; set; }

    /// <summary>The names that a client may sort by. Null lets any name bind, and leaves the check to <c>ApplyPage</c>.</summary>
    public string[]? Sortable { get; set; }
}
