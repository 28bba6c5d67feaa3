namespace MvcQueryBinding;

/// <summary>One key to sort by.</summary>
/// <param name="Property">Its name, spelled as in <see cref="PagingAttribute.Sortable"/> if that is set.</param>
/// <param name="Direction">Which way to sort.</param>
public sealed record SortOrder(string Property, SortDirection Direction);
