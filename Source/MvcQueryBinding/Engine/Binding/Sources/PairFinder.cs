using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Gathers the pairs for one slot from all value providers, in their order. It is called for the model itself, and again
/// for each member that has a source of its own.
/// </summary>
internal static class PairFinder
{
    /// <summary>Finds a model's pairs in the operation's providers.</summary>
    /// <param name="operation">The binding in progress.</param>
    /// <param name="plan">Says which keys to ask the providers for that are not ours.</param>
    /// <param name="paths">Where the model is in our providers.</param>
    /// <param name="key">Where it is in the others.</param>
    public static KeyNode At(BindingOperation operation, Plan plan, string[][] paths, ModelKey key)
    {
        var node = default(KeyNode);
        var providers = operation.Providers;
        for (var i = 0; i < providers.Length; i++)
        {
            KeyNode found;
            if (providers[i] is PairValueProvider ours)
            {
                found = EarlierProviders.Overrule(ours.Source.At(paths), providers.AsSpan(0, i));
            }
            else
            {
                found = ProviderImport.Read(operation, providers[i], plan, key.Declared, key.Depth);
            }

            node = node.Concat(found);
        }

        return node;
    }

    /// <summary>Returns the providers of a member's own source, and the member's pairs in them.</summary>
    public static (IValueProvider[] Providers, KeyNode Node) InOwnSource(
        BindingOperation operation,
        Slot slot,
        in Location location
    )
    {
        var providers = ValueProviderList.Of(operation.Provider, location.Key.Declared, slot.Source);
        var node = default(KeyNode);
        foreach (var provider in providers)
        {
            node = node.Concat(FindMember(operation, slot, location, provider, providers));
        }

        if (node.IsEmpty)
        {
            node = UnderAlias(operation, providers, slot, location.Key);
        }

        return (providers, node);
    }

    /// <summary>Asks the providers that are not ours, such as the route's, for each of a slot's aliases. The first to answer wins.</summary>
    public static KeyNode UnderAlias(BindingOperation operation, IValueProvider[] providers, Slot slot, ModelKey key)
    {
        foreach (var alias in slot.Name!.Aliases)
        {
            var aliasKey = ModelNames.CreatePropertyModelName(OwnerKeyOf(slot.Name, key), alias);
            foreach (var provider in providers)
            {
                if (provider is PairValueProvider)
                {
                    continue;
                }

                var node = ProviderImport.Read(operation, provider, slot.Plan, aliasKey, key.Depth);
                if (!node.IsEmpty)
                {
                    return node;
                }
            }
        }

        return default;
    }

    /// <summary>Picks from a node the pairs that came from one provider.</summary>
    public static KeyNode From(KeyNode node, IValueProvider provider)
    {
        if (node.IsEmpty)
        {
            return node;
        }

        var ownSource = (provider as PairValueProvider)?.Source;
        return node.Where(cursor => cursor.Pair.Source.CopiedFrom == provider || cursor.Pair.Source == ownSource);
    }

    private static KeyNode FindMember(
        BindingOperation operation,
        Slot slot,
        in Location location,
        IValueProvider provider,
        IValueProvider[] providers
    )
    {
        // If the owner is bound from this provider too, the location's pairs are the better ones: JSON in them has been
        // opened, and they have been matched to their row even if its index is not its position.
        if (Array.IndexOf(operation.Providers, provider) >= 0)
        {
            return From(location.Node, provider);
        }

        if (provider is PairValueProvider ours)
        {
            var node = FindMemberInSource(ours.Source, slot.Name!, location.Key);
            var earlier = providers.AsSpan(0, Array.IndexOf(providers, provider));
            return EarlierProviders.Overrule(node, earlier);
        }

        return ProviderImport.Read(operation, provider, slot.Plan, location.Key.Declared, location.Key.Depth);
    }

    private static KeyNode FindMemberInSource(PairSource source, SlotName name, ModelKey key)
    {
        var ownerPath = Segment.Split(OwnerKeyOf(name, key));
        if (ownerPath.Length == 0)
        {
            return KeyNode.At(source, name.Paths);
        }

        // Perf: each row of a list asks for its own member, and the index spares each a pass over the whole source.
        return source.Index.At(ownerPath).At(name.Paths);
    }

    private static string OwnerKeyOf(SlotName name, ModelKey key) => key.Declared[..^name.Declared.Length].TrimEnd('.');
}
