using Microsoft.Net.Http.Headers;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Reads uploaded parts of type <c>application/json</c>, which is how a browser puts JSON beside files. The binders that
/// take JSON call it first, and then see such a part as an ordinary value.
/// </summary>
internal static class JsonParts
{
    public static bool IsJsonPart(Pair pair)
    {
        if (pair is not FilePair part || !MediaTypeHeaderValue.TryParse(part.File.ContentType, out var type))
        {
            return false;
        }

        return type.MediaType.Equals("application/json", StringComparison.OrdinalIgnoreCase)
            || type.Suffix.Equals("json", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Replaces each JSON part under the node's own key by its text. Returns false if one was rejected.</summary>
    public static bool TryOpen(BindingOperation operation, ModelKey key, ref KeyNode node)
    {
        if (!ValueProviderList.HasForm(operation.Providers) || !node.Any(IsPartUnderOwnKey))
        {
            return true;
        }

        var cursors = node.Cursors.ToArray();
        foreach (ref var cursor in cursors.AsSpan())
        {
            if (!IsPartUnderOwnKey(cursor) || cursor.Pair is not FilePair part || operation.IsBoundElsewhere(part))
            {
                continue;
            }

            part.IsUsed = true;
            if (FileContents.ReadText(operation, key, part.File) is not { } text)
            {
                return false;
            }

            var json = new Pair(part.Source, part.SentKey, text) { Origin = Origin.Json, IsInvariant = true };
            cursor = new KeyCursor(json, cursor.Offset);
        }

        node = new(cursors);
        return true;
    }

    private static bool IsPartUnderOwnKey(KeyCursor cursor) =>
        cursor.Pair.Kind == PairKind.File && cursor.IsUnindexed && IsJsonPart(cursor.Pair);
}
