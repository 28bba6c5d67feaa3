using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Binding;

/// <summary>Finds the pairs of the model that MVC asked for, and decides whether a parameter's name is a prefix.</summary>
internal static class RootLocator
{
    public static KeyNode Locate(Session session, out Place place)
    {
        var context = session.Context;
        var slot = session.Root;
        var layers = session.Layers;
        var modelName = context.ModelName ?? "";
        var isRoot = context.IsTopLevelObject;

        // MVC leaves the name empty when no key starts with it, but it knows nothing of our other names for it.
        var isNameOptional =
            isRoot && context.BinderModelName is null && slot.Name is not null && context.FieldName == slot.Name.Declared;
        if (slot.Name is not { } name || (modelName != name.Declared && !(isNameOptional && modelName.Length == 0)))
        {
            var path = Segment.Split(modelName);
            place = PlaceAt(session, modelName, modelName, path.Length);
            return layers.At(path.Length == 0 ? KeyNode.RootPaths : [path]);
        }

        var isKnownAbsent = modelName.Length == 0 && isNameOptional && name.Paths.Length == 1 && !session.Settings.FieldMarkers;
        var node = isKnownAbsent ? default : layers.At(name.Paths);
        if (node.IsEmpty && isRoot)
        {
            OfferName(session, name);
        }

        place = PlaceAt(session, session.Keys.NameOf(name), name.Declared, name.Paths[0].Length);
        if (!isNameOptional || IsPrefix(session, ref node, place))
        {
            return node;
        }

        place = PlaceAt(session, "", "", 0);
        var all = layers.At(KeyNode.RootPaths);
        return slot.Plan switch
        {
            ObjectPlan when !node.IsEmpty => all.Concat(
                node.Where(static cursor => cursor is { Pair.Kind: PairKind.File, IsLeaf: false })
            ),
            ListPlan => all.Where(static cursor => cursor.Rest is ['[', ..] || ListedIndexes.IsList(cursor)),
            _ => all,
        };
    }

    private static Place PlaceAt(Session session, string key, string lookup, int depth)
    {
        var isRoot = session.Context.IsTopLevelObject;
        var fields = isRoot ? (session.Context.ActionContext as HandContext)?.Fields : null;
        return new(session.Keys.Fit(key), session.Layers.IsLayered ? lookup : null, depth, fields) { IsRoot = isRoot };
    }

    private static bool IsPrefix(Session session, ref KeyNode node, in Place place) =>
        session.Root.Plan switch
        {
            ObjectPlan { Layout: var layout } => (!node.IsEmpty && GoesOnToMember(session, layout, ref node, place.Key))
                || OpaqueHasMember(session.Layers, layout, place.Lookup),
            DictionaryPlan => session.Layers.OpaqueContains(place.Lookup)
                || node.Any(static cursor => !cursor.IsLeaf || SpeaksOfWhole(cursor.Pair)),
            ListPlan => !node.IsEmpty || session.Layers.OpaqueContains(place.Lookup),
            _ => true,
        };

    private static bool GoesOnToMember(Session session, ObjectLayout layout, ref KeyNode node, string key)
    {
        // In ?query={...} the JSON belongs to the member Query if there is one, and else to the parameter.
        var isJson = node.Any(cursor =>
            cursor.IsLeaf && IsJson(cursor.Pair) && !KeyTargets.ReachesMember(layout, new KeyCursor(cursor.Pair))
        );
        var inside = node.Where(cursor => !cursor.IsLeaf || (isJson && IsJson(cursor.Pair)));
        var isBroken = JsonValues.Open(session, session.Root, ref inside, key) == OwnValue.Failed;
        var reaching = inside.Where(cursor => KeyTargets.ReachesMember(layout, cursor));

        // MVC takes model.File even when the form's fields have no prefix.
        var isFilesOnly = !reaching.Any(static cursor => cursor.Pair.Kind != PairKind.File);
        bool HasUnprefixedFields() =>
            session.Layers.At(KeyNode.RootPaths).Any(cursor => KeyTargets.ReachesMember(layout, cursor));

        var isPrefix = isBroken || (!reaching.IsEmpty && !(isFilesOnly && HasUnprefixedFields()));
        node = isPrefix ? inside : node;
        return isPrefix;
    }

    private static bool OpaqueHasMember(ProviderLayers layers, ObjectLayout layout, string? prefix) =>
        layers.OpaqueContains(prefix)
        && layout.Members.Any(member => layers.OpaqueContains(ModelNames.CreatePropertyModelName(prefix, member.Name.Declared)));

    private static bool IsJson(Pair pair) =>
        pair.IsText && (JsonText.StartsObject(pair.Value) || pair.Value == JsonText.StringifiedObject);

    private static bool SpeaksOfWhole(Pair pair) =>
        IsJson(pair) || pair.IsMarker || pair.Value is "" or ScalarBinder.Null or ScalarBinder.Undefined;

    /// <summary>An absent parameter's name is a candidate for what an unknown key was meant to be.</summary>
    private static void OfferName(Session session, SlotName name)
    {
        if (session.Settings.RejectsUnknownKeys && session.Root.Plan is not ObjectPlan)
        {
            foreach (var source in session.Layers.Sources)
            {
                source.Trail?.AbsentParameters.Add(name.Written);
            }
        }
    }
}
