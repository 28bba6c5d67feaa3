using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// A page may keep a hidden row to copy new ones from, and give it an index that MVC never reaches. We do read past gaps,
/// so the binders of lists and dictionaries ask here before they take such a row.
/// </summary>
internal static class TemplateRows
{
    /// <summary>Whether nobody has filled in the row. Razor follows each checkbox with a hidden "false".</summary>
    public static bool IsUntouched(KeyNode row) =>
        row[0].Pair.IsFormField
        && row.Any(static cursor => cursor.Pair.IsBlank)
        && !row.Any(static cursor => cursor.Pair is not { IsFormField: true, IsText: true } || !IsUnset(cursor));

    private static bool IsUnset(KeyCursor cursor) => cursor.Pair.IsBlank || (!cursor.IsLeaf && cursor.Pair.Value == "false");
}
