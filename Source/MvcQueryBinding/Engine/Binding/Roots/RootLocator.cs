using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.RazorPages;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Finds the pairs of a whole model for <see cref="RootBinder"/>, and decides whether the parameter's name is their prefix.
/// A parameter called <c>order</c> takes <c>order.lines[4][qty]</c> if such a key was sent, and else <c>lines[4][qty]</c>.
/// </summary>
internal sealed class RootLocator(BindingServices services, Slot slot)
{
    // A root key is cached once for each of BindingServices.Keys and BindingServices.DeclaredKeys.
    private const int KeyFormatCount = 2;

    private readonly ModelKey?[] _namedKeys = new ModelKey?[KeyFormatCount];
    private readonly ModelKey?[] _unprefixedKeys = new ModelKey?[KeyFormatCount];
    private readonly Plan _plan = slot.Plan;
    private readonly bool _hasConfiguredNames =
        services.Settings.KeyNaming != KeyNaming.Default || services.Settings.UseJsonPropertyNames;

    /// <summary>Returns the model's ModelState key, and the pairs under it.</summary>
    public (ModelKey Key, KeyNode Node) Locate(BindingOperation operation)
    {
        var request = operation.Request;
        var keys = _hasConfiguredNames && MayBeRedisplayed(operation) ? services.DeclaredKeys : services.Keys;

        if (slot.Name is { } name && AsksForOwnName(request, name))
        {
            return LocateByOwnName(operation, name, keys);
        }

        if (request is { IsTopLevel: true, ModelName: "" })
        {
            return LocateWithoutPrefix(operation, keys);
        }

        return LocateByGivenName(operation, keys);
    }

    /// <summary>The model's key when the parameter's name is its prefix.</summary>
    public ModelKey NamedKey(ModelKeyCache keys)
    {
        var name = slot.Name!;
        return _namedKeys[FormatIndexOf(keys)] ??= ModelKey.Root(
            keys,
            keys.Format.NameOf(name),
            name.Declared,
            depth: name.Paths[0].Length,
            isTopLevel: true,
            isCached: true
        );
    }

    /// <summary>Whether Razor may show the form again. It finds a field's value and errors under its declared name.</summary>
    private static bool MayBeRedisplayed(BindingOperation operation)
    {
        if (
            operation.ActionIfAny is not { ActionDescriptor: { } descriptor }
            || operation.Request.Caller == Caller.Manual
            || descriptor.EndpointMetadata.OfType<IApiBehaviorMetadata>().Any()
        )
        {
            return false;
        }

        var hasViews =
            descriptor is PageActionDescriptor
            || (descriptor as ControllerActionDescriptor)?.ControllerTypeInfo.IsAssignableTo(typeof(Controller)) == true;
        return hasViews || ValueProviderList.HasForm(operation.Providers);
    }

    private static bool AsksForOwnName(RootRequest request, SlotName name)
    {
        if (!request.IsTopLevel)
        {
            return false;
        }

        // MVC leaves the name empty when no key starts with it, but it knows nothing of our other names for the parameter.
        return request.ModelName == name.Declared || (request.IsNameOptional && request.ModelName.Length == 0);
    }

    private static bool IsJsonObject(Pair pair)
    {
        if (pair.IsText)
        {
            return JsonText.StartsObject(pair.Value) || pair.Value == JsonText.StringifiedObject;
        }

        return JsonParts.IsJsonPart(pair);
    }

    private static bool AddressesDictionary(KeyCursor cursor) =>
        !cursor.IsLeaf || IsJsonObject(cursor.Pair) || cursor.Pair.IsMarker || NullLiterals.IsNullOrBlank(cursor.Pair.Value);

    private (ModelKey Key, KeyNode Node) LocateByOwnName(BindingOperation operation, SlotName name, ModelKeyCache keys)
    {
        var key = NamedKey(keys);
        var named = PairFinder.At(operation, _plan, name.Paths, key);
        if (named.IsEmpty && name.Aliases.Length > 0)
        {
            named = PairFinder.UnderAlias(operation, operation.Providers, slot, key);
        }

        if (named.IsEmpty && operation.Settings.RejectsUnknownKeys)
        {
            NoteAbsentParameter(operation, name);
        }

        var mustHavePrefix = !operation.Request.IsNameOptional || !_plan.MayOmitPrefix;
        if (mustHavePrefix)
        {
            return (key, named);
        }

        if (named.IsEmpty)
        {
            return LocateWithoutName(operation, keys);
        }

        if (_plan.IsObject)
        {
            return LocateObject(operation, named, keys);
        }

        // In ?all=1 the name of a dictionary is one of its entries, and no prefix.
        if (_plan.IsDictionary && !named.Any(AddressesDictionary))
        {
            return LocateWithoutPrefix(operation, keys);
        }

        return (key, named);
    }

    /// <summary>Finds the pairs of a parameter whose name is in no key.</summary>
    private (ModelKey Key, KeyNode Node) LocateWithoutName(BindingOperation operation, ModelKeyCache keys)
    {
        if (_plan.IsComposite)
        {
            return LocateWithoutPrefix(operation, keys);
        }

        // A single value needs its name, except that MVC gives it a form's field that has no name at all.
        if (!ValueProviderList.HasForm(operation.Providers))
        {
            return (NamedKey(keys), default);
        }

        var nameless = _plan.PairsWithoutPrefix(FindAllPairs(operation, keys));
        return (nameless.IsEmpty ? NamedKey(keys) : UnprefixedKey(keys), nameless);
    }

    private (ModelKey Key, KeyNode Node) LocateWithoutPrefix(BindingOperation operation, ModelKeyCache keys)
    {
        var all = FindAllPairs(operation, keys);
        return (UnprefixedKey(keys), _plan.PairsWithoutPrefix(all));
    }

    /// <summary>Finds the pairs under a prefix that the app, or another binder, has chosen.</summary>
    private (ModelKey Key, KeyNode Node) LocateByGivenName(BindingOperation operation, ModelKeyCache keys)
    {
        var givenName = operation.Request.ModelName;
        var path = Segment.Split(givenName);
        var ownName = slot.Name?.Declared == givenName ? slot.Name : null;
        var text = ownName is null ? givenName : keys.Format.NameOf(ownName);
        var key = ModelKey.Root(keys, text, givenName, depth: path.Length, operation.Request.IsTopLevel, isCached: false);
        return (key, PairFinder.At(operation, _plan, ownName?.Paths ?? [path], key));
    }

    private (ModelKey Key, KeyNode Node) LocateObject(BindingOperation operation, KeyNode named, ModelKeyCache keys)
    {
        if (FindMembersUnderPrefix(operation, named, keys) is { } prefixed)
        {
            return (NamedKey(keys), prefixed);
        }

        // MVC takes model.File even when the form's fields have no prefix.
        var (key, unprefixed) = LocateWithoutPrefix(operation, keys);
        var prefixedFiles = named.Where(static cursor => cursor is { Pair.Kind: PairKind.File, IsLeaf: false });
        return (key, unprefixed.Concat(prefixedFiles));
    }

    /// <summary>An object's name is a prefix when a key goes on from it to a member. Returns null if it is none.</summary>
    private KeyNode? FindMembersUnderPrefix(BindingOperation operation, KeyNode named, ModelKeyCache keys)
    {
        var hasOwnJson = named.Any(IsJsonForParameter);
        var candidates = named.Where(cursor => !cursor.IsLeaf || (hasOwnJson && IsJsonObject(cursor.Pair)));
        var ownValue = OwnValues.Read(operation, _plan, new Location(candidates, NamedKey(keys)), out var prefixed);
        var memberPairs = prefixed.Where(cursor => _plan.HasMember(cursor) || _plan.HasGuardedMember(cursor));
        if (ownValue == OwnValue.Failed || memberPairs.Any(static cursor => cursor.Pair.Kind != PairKind.File))
        {
            return prefixed;
        }

        if (memberPairs.IsEmpty)
        {
            prefixed = named.Where(cursor => _plan.Wrapper?.Takes(cursor) == true);
        }

        // Files under the name, or a wrapper sent as one value, count only if no member was sent without the name.
        if (prefixed.IsEmpty || FindAllPairs(operation, keys).Any(cursor => _plan.HasMember(cursor)))
        {
            return null;
        }

        return prefixed;
    }

    /// <summary>In <c>?query={...}</c> the JSON belongs to the member Query if there is one, and else to the parameter.</summary>
    private bool IsJsonForParameter(KeyCursor cursor) =>
        cursor.IsLeaf
        && IsJsonObject(cursor.Pair)
        && _plan.Wrapper?.Takes(cursor) != true
        && !_plan.HasMember(new KeyCursor(cursor.Pair));

    private KeyNode FindAllPairs(BindingOperation operation, ModelKeyCache keys) =>
        PairFinder.At(operation, _plan, KeyNode.RootPaths, UnprefixedKey(keys));

    private ModelKey UnprefixedKey(ModelKeyCache keys) =>
        _unprefixedKeys[FormatIndexOf(keys)] ??= ModelKey.Root(
            keys,
            text: "",
            declared: "",
            depth: 0,
            isTopLevel: true,
            isCached: true
        );

    private int FormatIndexOf(ModelKeyCache keys) => keys == services.Keys ? 0 : 1;

    /// <summary>The error for an unknown key may suggest an absent parameter's name as what was meant.</summary>
    private void NoteAbsentParameter(BindingOperation operation, SlotName name)
    {
        if (_plan.IsObject)
        {
            return;
        }

        foreach (var provider in operation.Providers.OfType<PairValueProvider>())
        {
            provider.Source.Usage?.AbsentParameters.Add(name.Written);
        }
    }
}
