using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>Gathers the pairs for one slot from all value providers, in their order.</summary>
internal static class PairFinder
{
    /// <param name="reader">The request.</param>
    /// <param name="plan">Says what to ask the providers for that are not ours.</param>
    /// <param name="paths">Where the slot is in ours.</param>
    /// <param name="key">Where it is in the others.</param>
    public static KeyNode At(RequestReader reader, Plan plan, string[][] paths, ModelKey key)
    {
        var node = default(KeyNode);
        var providers = reader.Providers;
        for (var i = 0; i < providers.Length; i++)
        {
            node = node.Concat(
                providers[i] is PairValueProvider ours
                    ? EarlierProviders.Overrule(KeyNode.At(ours.Source, paths), providers.AsSpan(0, i))
                    : ProviderImport.Read(reader, providers[i], plan, key.Declared, key.Depth)
            );
        }

        return node;
    }

    /// <summary>The providers of a member's own source, and the member's pairs in them.</summary>
    public static (IValueProvider[] Providers, KeyNode Node) InOwnSource(RequestReader reader, Slot slot, in Scope scope)
    {
        var providers = ValueProviderList.Of(reader.Provider, scope.Key.Declared, slot.Source);
        var node = default(KeyNode);
        foreach (var provider in providers)
        {
            // The pairs at hand have been through JSON and index gaps, so they are kept where their source still counts.
            node = node.Concat(
                Array.IndexOf(reader.Providers, provider) >= 0 ? From(scope.Node, provider)
                : provider is PairValueProvider ours
                    ? EarlierProviders.Overrule(
                        MemberIn(ours.Source, slot.Name!, scope.Key),
                        providers.AsSpan(0, Array.IndexOf(providers, provider))
                    )
                : ProviderImport.Read(reader, provider, slot.Plan, scope.Key.Declared, scope.Key.Depth)
            );
        }

        return (providers, node.IsEmpty ? UnderAlias(reader, providers, slot, scope.Key) : node);
    }

    /// <summary>The providers that are not ours, such as the route's, have to be asked for each name.</summary>
    public static KeyNode UnderAlias(RequestReader reader, IValueProvider[] providers, Slot slot, ModelKey key) =>
        slot.Name!.Aliases.Length == 0
            ? default
            : slot
                .Name.Aliases.Select(alias => ModelNames.CreatePropertyModelName(OwnerOf(slot.Name, key), alias))
                .SelectMany(
                    _ => providers.Where(provider => provider is not PairValueProvider),
                    (name, provider) => ProviderImport.Read(reader, provider, slot.Plan, name, key.Depth)
                )
                .FirstOrDefault(node => !node.IsEmpty);

    public static KeyNode From(KeyNode node, IValueProvider provider) =>
        node.IsEmpty
            ? node
            : node.Where(cursor =>
                cursor.Pair.Source.CopiedFrom == provider || cursor.Pair.Source == (provider as PairValueProvider)?.Source
            );

    private static string OwnerOf(SlotName name, ModelKey key) => key.Declared[..^name.Declared.Length].TrimEnd('.');

    // Each row of a list asks for its own member, which must not cost a pass over the source each time.
    private static KeyNode MemberIn(PairSource source, SlotName name, ModelKey key)
    {
        var owner = Segment.Split(OwnerOf(name, key));
        return owner.Length == 0 ? KeyNode.At(source, name.Paths) : source.Index.At(owner).At(name.Paths);
    }
}
