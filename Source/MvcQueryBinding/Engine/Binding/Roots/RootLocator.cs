using Microsoft.AspNetCore.Mvc.Infrastructure;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>Finds the pairs of a whole model, and decides whether a parameter's name is a prefix.</summary>
internal sealed class RootLocator(BindingServices services, Slot slot)
{
    private readonly ModelKey?[] _named = new ModelKey?[2];
    private readonly ModelKey?[] _unprefixed = new ModelKey?[2];
    private readonly Plan _plan = slot.Plan;
    private readonly bool _isRenamed = services.Settings.KeyNaming != KeyNaming.Default || services.Settings.UseJsonPropertyNames;

    /// <summary>Sets the reader's <see cref="RequestReader.RootKey"/>, and returns the pairs under it.</summary>
    public KeyNode Locate(RequestReader reader)
    {
        var (request, keys) = (reader.Request, _isRenamed && IsRedisplayed(reader) ? services.DeclaredKeys : services.Keys);

        // MVC leaves the name empty when no key starts with it, but it knows nothing of our other names for it.
        if (
            !request.IsTopLevel
            || slot.Name is not { } name
            || !(request.ModelName == name.Declared || (request.IsNameOptional && request.ModelName.Length == 0))
        )
        {
            return request is { IsTopLevel: true, ModelName: "" } ? Unprefixed(reader, keys) : Elsewhere(reader, keys);
        }

        var node = PairFinder.At(reader, _plan, name.Paths, reader.RootKey = NamedKey(keys));
        if (node.IsEmpty && name.Aliases.Length > 0)
        {
            node = PairFinder.UnderAlias(reader, reader.Providers, slot, reader.RootKey);
        }

        if (node.IsEmpty && reader.Settings.RejectsUnknownKeys)
        {
            OfferName(reader, name);
        }

        return !request.IsNameOptional || !_plan.MayOmitPrefix ? node
            : !_plan.IsComposite ? (node.IsEmpty && ValueProviderList.HasForm(reader.Providers) ? Nameless(reader, keys) : node)
            : node.IsEmpty ? Unprefixed(reader, keys)
            : ChoosePrefix(reader, node, keys);
    }

    public ModelKey NamedKey(ModelKeys keys) =>
        _named[keys == services.Keys ? 0 : 1] ??= ModelKey.Root(
            keys,
            keys.Format.NameOf(slot.Name!),
            slot.Name!.Declared,
            slot.Name.Paths[0].Length,
            isTopLevel: true,
            isKept: true
        );

    /// <summary>Razor finds a field's value and errors under its declared name.</summary>
    private static bool IsRedisplayed(RequestReader reader) =>
        ValueProviderList.HasForm(reader.Providers)
        && reader.ActionIfAny is { } action and not IKeepsErrorCodes
        && !action.ActionDescriptor.EndpointMetadata.OfType<IApiBehaviorMetadata>().Any();

    private static bool IsJson(Pair pair) =>
        pair.IsText ? JsonText.StartsObject(pair.Value) || pair.Value == JsonText.StringifiedObject : JsonParts.IsOne(pair);

    private ModelKey UnprefixedKey(ModelKeys keys) =>
        _unprefixed[keys == services.Keys ? 0 : 1] ??= ModelKey.Root(keys, "", "", 0, isTopLevel: true, isKept: true);

    private KeyNode Everything(RequestReader reader, ModelKeys keys) =>
        PairFinder.At(reader, _plan, KeyNode.RootPaths, UnprefixedKey(keys));

    private KeyNode Elsewhere(RequestReader reader, ModelKeys keys)
    {
        var name = reader.Request.ModelName;
        var (path, own) = (Segment.Split(name), slot.Name?.Declared == name ? slot.Name : null);
        reader.RootKey = ModelKey.Root(
            keys,
            own is null ? name : keys.Format.NameOf(own),
            name,
            path.Length,
            reader.Request.IsTopLevel,
            isKept: false
        );
        return PairFinder.At(reader, _plan, own?.Paths ?? [path], reader.RootKey);
    }

    private KeyNode Nameless(RequestReader reader, ModelKeys keys)
    {
        var nameless = _plan.PairsWithoutPrefix(Everything(reader, keys));
        reader.RootKey = nameless.IsEmpty ? reader.RootKey : UnprefixedKey(keys);
        return nameless;
    }

    private KeyNode Unprefixed(RequestReader reader, ModelKeys keys)
    {
        var all = Everything(reader, keys);
        reader.RootKey = UnprefixedKey(keys);
        return _plan.PairsWithoutPrefix(all);
    }

    private KeyNode ChoosePrefix(RequestReader reader, KeyNode named, ModelKeys keys)
    {
        if (_plan.IsObject)
        {
            // MVC takes model.File even when the form's fields have no prefix.
            return UnderPrefix(reader, _plan, named, keys)
                ?? Unprefixed(reader, keys)
                    .Concat(named.Where(static cursor => cursor is { Pair.Kind: PairKind.File, IsLeaf: false }));
        }

        // In ?all=1 the name of a dictionary is one of its entries.
        var isEntry = _plan.IsDictionary && !named.Any(SpeaksOfDictionary);
        return isEntry ? Unprefixed(reader, keys) : named;
    }

    private static bool SpeaksOfDictionary(KeyCursor cursor) =>
        !cursor.IsLeaf || IsJson(cursor.Pair) || cursor.Pair.IsMarker || NullLiterals.IsNullOrBlank(cursor.Pair.Value);

    /// <summary>The object's pairs if its name is a prefix, which it is when a key goes on from it to a member.</summary>
    private KeyNode? UnderPrefix(RequestReader reader, Plan model, KeyNode named, ModelKeys keys)
    {
        // In ?query={...} the JSON belongs to the member Query if there is one, and else to the parameter.
        var isJson = named.Any(cursor =>
            cursor.IsLeaf && IsJson(cursor.Pair) && !model.IsForWrapped(cursor) && !model.HasMember(new KeyCursor(cursor.Pair))
        );
        var candidates = new Scope(named.Where(cursor => !cursor.IsLeaf || (isJson && IsJson(cursor.Pair))), reader.RootKey);
        var isBroken = JsonValues.Open(reader, model, candidates, out var inside) == OwnValue.Failed;
        var reaching = inside.Where(cursor => model.HasMember(cursor) || model.HasGuardedMember(cursor));
        if (isBroken || reaching.Any(static cursor => cursor.Pair.Kind != PairKind.File))
        {
            return inside;
        }

        // Files under the name, or the model as one value, count only if no member was sent without the name.
        inside = reaching.IsEmpty ? named.Where(cursor => model.IsForWrapped(cursor)) : inside;
        return inside.IsEmpty || Everything(reader, keys).Any(cursor => model.HasMember(cursor)) ? null : inside;
    }

    /// <summary>An absent parameter's name is a candidate for what an unknown key was meant to be.</summary>
    private void OfferName(RequestReader reader, SlotName name)
    {
        foreach (var provider in _plan.IsObject ? [] : reader.Providers.OfType<PairValueProvider>())
        {
            provider.Source.Usage?.AbsentParameters.Add(name.Written);
        }
    }
}
