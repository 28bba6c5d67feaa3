namespace MvcQueryBinding.Plans;

/// <summary>What our attributes on a member say. The hints pass through collections to their elements.</summary>
internal sealed record PlanHints(char? Delimiter, bool IsNeverSplit, string? DateFormat, bool IsFileContent)
{
    public static PlanHints None { get; } = new(Delimiter: null, IsNeverSplit: false, DateFormat: null, IsFileContent: false);

    public static PlanHints Of(Declaration declaration) =>
        new(
            declaration.Find<DelimitedAttribute>()?.Delimiter,
            declaration.Find<NotDelimitedAttribute>() is not null,
            declaration.Find<DateFormatAttribute>()?.Format,
            declaration.Find<FileContentAttribute>() is not null
        );
}
