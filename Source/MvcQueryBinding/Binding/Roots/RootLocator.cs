using Microsoft.AspNetCore.Mvc.Infrastructure;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Binding;

/// <summary>Finds the pairs of a whole model, and decides whether a parameter's name is a prefix.</summary>
internal sealed class RootLocator(BindingServices services, Slot slot)
{
    private readonly ModelKey?[] _named = new ModelKey?[2];
    private readonly ModelKey?[] _unprefixed = new ModelKey?[2];
    private readonly bool _isRenamed = services.Settings.KeyNaming != KeyNaming.Default || services.Settings.UseJsonPropertyNames;

    public Scope Locate(RequestReader reader, in RootRequest request)
    {
        var keys = _isRenamed && IsRedisplayed(reader) ? services.DeclaredKeys : services.Keys;
        var scope = new Scope
        {
            IsTopLevel = request.IsTopLevel,
            Fields = request.Fields,
            Existing = request.Existing is null || slot.Defaults.IsZero(request.Existing) ? null : request.Existing,
            Holder = request.Holder,
            Access = request is { Holder: Holder.App, IsTopLevel: true } ? Access.Fixed : Access.Replaceable,
        };

        // MVC leaves the name empty when no key starts with it, but it knows nothing of our other names for it.
        if (
            slot.Name is { } name
            && (request.ModelName == name.Declared || (request.IsNameOptional && request.ModelName.Length == 0))
        )
        {
            scope = At(reader, scope, NamedKey(keys), name.Paths);
            if (scope.Node.IsEmpty && reader.Settings.RejectsUnknownKeys && request.IsTopLevel)
            {
                OfferName(reader, name);
            }

            return !request.IsNameOptional || (!slot.Plan.IsComposite && !scope.Node.IsEmpty)
                ? scope
                : ChoosePrefix(reader, scope, keys);
        }

        var path = Segment.Split(request.ModelName);
        return path.Length == 0
            ? Unprefixed(reader, scope, keys)
            : At(reader, scope, ModelKey.Root(keys, request.ModelName, request.ModelName, path.Length, isKept: false), [path]);
    }

    public ModelKey NamedKey(ModelKeys keys) =>
        _named[keys == services.Keys ? 0 : 1] ??= ModelKey.Root(
            keys,
            keys.Format.NameOf(slot.Name!),
            slot.Name!.Declared,
            slot.Name.Paths[0].Length,
            isKept: true
        );

    /// <summary>Razor finds a field's value and errors under its declared name.</summary>
    private static bool IsRedisplayed(RequestReader reader) =>
        ProviderLayers.HasForm(reader.Sources.Layers)
        && reader.ActionIfAny is { } action and not IKeepsErrorCodes
        && !action.ActionDescriptor.EndpointMetadata.OfType<IApiBehaviorMetadata>().Any();

    private static bool IsJson(Pair pair) =>
        pair.IsText && (JsonText.StartsObject(pair.Value) || pair.Value == JsonText.StringifiedObject);

    /// <summary>MVC reads a form's <c>=1</c> and <c>[]=1</c> as the values of a parameter whose name was not sent.</summary>
    private static bool IsNameless(KeyCursor cursor) =>
        cursor is { Pair: { Origin: Origin.Form, IsText: true }, IsUnindexed: true };

    private Scope At(RequestReader reader, in Scope scope, ModelKey key, string[][] paths) =>
        scope with
        {
            Key = reader.RootKey = key,
            Node = PairFinder.At(reader, slot.Plan, paths, key),
        };

    private Scope ChoosePrefix(RequestReader reader, Scope named, ModelKeys keys)
    {
        var node = named.Node;
        var isPrefix = slot.Plan switch
        {
            { IsComposite: false } => !ProviderLayers.HasForm(reader.Sources.Layers)
                || !PairFinder.At(reader, slot.Plan, KeyNode.RootPaths, UnprefixedKey(keys)).Any(IsNameless),
            _ when node.IsEmpty => false,
            ObjectPlan model => GoesOnToMember(reader, model, named, keys, out node),
            DictionaryPlan => node.Any(static cursor =>
                !cursor.IsLeaf
                || IsJson(cursor.Pair)
                || cursor.Pair.IsMarker
                || cursor.Pair.Value is "" or Words.Null or Words.Undefined
            ),
            _ => true,
        };
        if (isPrefix)
        {
            return named with { Node = node };
        }

        // MVC takes model.File even when the form's fields have no prefix.
        var all = Unprefixed(reader, named, keys);
        return slot.Plan is ObjectPlan && !named.Node.IsEmpty
            ? all with
            {
                Node = all.Node.Concat(named.Node.Where(static cursor => cursor is { Pair.Kind: PairKind.File, IsLeaf: false })),
            }
            : all;
    }

    private ModelKey UnprefixedKey(ModelKeys keys) =>
        _unprefixed[keys == services.Keys ? 0 : 1] ??= ModelKey.Root(keys, "", "", 0, isKept: true);

    private Scope Unprefixed(RequestReader reader, in Scope scope, ModelKeys keys)
    {
        var all = At(reader, scope, UnprefixedKey(keys), KeyNode.RootPaths);
        return all with
        {
            Node = slot.Plan switch
            {
                ObjectPlan or DictionaryPlan => all.Node.HasLeaf() ? all.Node.Where(static cursor => !cursor.IsLeaf) : all.Node,
                ListPlan when all.Node.Any(IsNameless) => all.Node.Where(IsNameless),
                ListPlan => all.Node.Where(static cursor =>
                    (cursor.Rest is ['[', ..] && !cursor.IsUnindexed) || ListedIndexes.IsList(cursor)
                ),
                { IsComposite: false } => all.Node.Where(IsNameless),
                _ => all.Node,
            },
        };
    }

    private bool GoesOnToMember(RequestReader reader, ObjectPlan model, in Scope named, ModelKeys keys, out KeyNode inside)
    {
        // In ?query={...} the JSON belongs to the member Query if there is one, and else to the parameter.
        var isJson = named.Node.Any(cursor =>
            cursor.IsLeaf && IsJson(cursor.Pair) && !model.HasMember(new KeyCursor(cursor.Pair))
        );
        var candidates = named with { Node = named.Node.Where(cursor => !cursor.IsLeaf || (isJson && IsJson(cursor.Pair))) };
        if (JsonValues.Open(reader, model, candidates, out inside) == OwnValue.Failed)
        {
            return true;
        }

        var reaching = inside.Where(cursor => model.HasMember(cursor));
        if (reaching.Any(static cursor => cursor.Pair.Kind != PairKind.File))
        {
            return true;
        }

        // Files under the name, or the model as one value, count only if no member was sent without the name.
        inside = reaching.IsEmpty ? named.Node.Where(cursor => cursor.IsLeaf && model.TakesValue(cursor.Pair)) : inside;
        return !inside.IsEmpty
            && !PairFinder.At(reader, model, KeyNode.RootPaths, UnprefixedKey(keys)).Any(cursor => model.HasMember(cursor));
    }

    /// <summary>An absent parameter's name is a candidate for what an unknown key was meant to be.</summary>
    private void OfferName(RequestReader reader, SlotName name)
    {
        foreach (var layer in slot.Plan is ObjectPlan ? [] : reader.Sources.Layers.OfType<PairValueProvider>())
        {
            layer.Source.Trail?.AbsentParameters.Add(name.Written);
        }
    }
}
