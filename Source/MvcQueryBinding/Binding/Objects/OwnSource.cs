using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a member whose source differs from its owner's, such as a <c>[FromRoute]</c> id in a <c>[FromQuery]</c> model.</summary>
internal static class OwnSource
{
    public static bool AppliesTo(Session session, Slot slot) =>
        slot.Source is { IsGreedy: false } source && source != session.Source;

    public static bool HasValues(Session session, Member member, KeyNode node, in Place owner)
    {
        var (layers, own, lookup) = Open(session, member, node, owner);
        return !own.IsEmpty || layers.OpaqueContains(lookup);
    }

    public static async ValueTask<Bound> BindAsync(
        Session session,
        Member member,
        KeyNode node,
        Place owner,
        Place place,
        object? existing
    )
    {
        var outer = (session.Layers, session.Source);
        var (layers, own, lookup) = Open(session, member, node, owner);
        session.Layers = layers;
        session.Source = member.Slot.Source;
        var bound = await SlotBinder.BindAsync(session, member.Slot, own, place with { Lookup = lookup }, existing);
        (session.Layers, session.Source) = outer;
        return bound;
    }

    private static (ProviderLayers Layers, KeyNode Node, string? Lookup) Open(
        Session session,
        Member member,
        KeyNode node,
        in Place owner
    )
    {
        var prefix = owner.Lookup ?? owner.Key;
        var lookup = ModelNames.CreatePropertyModelName(prefix, member.Name.Declared);

        // Only a nested scope can see the providers that the root's source filtered out. It is left at once, so that
        // scopes never pile up to MVC's depth limit.
        ProviderLayers layers;
        using (
            session.Context.EnterNestedScope(
                member.Slot.Declaration.Parts.First(part => part.BindingSource is not null),
                member.Name.Declared,
                lookup,
                null
            )
        )
        {
            layers = new ProviderLayers(session.Context.ValueProvider, lookup);
        }

        // The pairs at hand have been through JSON and index gaps, so they are kept where their source still counts.
        var known = session.Layers.Sources.ToArray();
        var sources = layers.Sources.ToArray();
        var own = node.Where(cursor => sources.Contains(cursor.Pair.Source));
        var paths = Array.ConvertAll(member.Name.Paths, path => (string[])[.. Segment.Split(prefix), .. path]);
        return (
            layers,
            sources.Except(known).Aggregate(own, (all, source) => all.Concat(KeyNode.At(source, paths))),
            layers.IsLayered ? lookup : null
        );
    }
}
