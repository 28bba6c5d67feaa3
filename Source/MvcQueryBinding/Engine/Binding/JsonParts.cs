using Microsoft.Net.Http.Headers;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>An uploaded part of type <c>application/json</c>, which is how a browser puts JSON beside files.</summary>
internal static class JsonParts
{
    public static bool IsOne(Pair pair) =>
        pair is FilePair { File.ContentType: var header }
        && MediaTypeHeaderValue.TryParse(header, out var type)
        && (
            type.MediaType.Equals("application/json", StringComparison.OrdinalIgnoreCase)
            || type.Suffix.Equals("json", StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Puts the text of each such part that was sent for this very node in its place. False if one was refused.</summary>
    public static bool TryOpen(RequestReader reader, ModelKey key, ref KeyNode node)
    {
        if (!ValueProviderList.HasForm(reader.Providers) || !node.Any(IsOwn))
        {
            return true;
        }

        var cursors = node.Cursors.ToArray();
        foreach (ref var cursor in cursors.AsSpan())
        {
            if (IsOwn(cursor) && cursor.Pair is FilePair part && !reader.IsBoundElsewhere(part))
            {
                part.IsUsed = true;
                if (FileContents.ReadText(reader, key, part.File) is not { } text)
                {
                    return false;
                }

                cursor = new(
                    new Pair(part.Source, part.SentKey, text) { Origin = Origin.Json, IsInvariant = true },
                    cursor.Offset
                );
            }
        }

        node = new(cursors);
        return true;
    }

    private static bool IsOwn(KeyCursor cursor) => cursor.Pair.Kind == PairKind.File && cursor.IsUnindexed && IsOne(cursor.Pair);
}
