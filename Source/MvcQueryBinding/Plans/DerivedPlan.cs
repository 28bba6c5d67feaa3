using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>A type that lists its derived types for JSON. Its own layout is the base's.</summary>
internal sealed class DerivedPlan(Type type, Lazy<ObjectLayout> layout, Slot discriminator, IReadOnlyList<Variant> variants)
    : ObjectPlan(type, layout)
{
    /// <summary>Binds to the <see cref="Variant.Name"/> of one of the variants.</summary>
    public Slot Discriminator => discriminator;

    public IReadOnlyList<Variant> Variants => variants;

    public override Member? Wrapped => null;

    /// <summary>Any variant's members may be sent, and each variant may have validators of its own.</summary>
    public override IEnumerable<Slot> Children =>
        base.Children.Append(discriminator).Concat(variants.SelectMany(variant => variant.Plan.Children.Append(variant.Slot)));

    public override bool HasMember(in KeyCursor cursor)
    {
        var start = cursor;
        return variants.Any(variant => variant.Plan.HasMember(start)) || start.TrySkipAny(discriminator.Name!.Paths);
    }

    public override Message Expected(string key) => Messages.Members.With(key, discriminator.Name!.Written);

    public override Plan For(object value) => VariantOf(value)?.Plan ?? this;

    public Variant? VariantOf(object value) => variants.FirstOrDefault(variant => variant.Plan.Type == value.GetType());

    // Variants share names, and trying each at every level of a tree would take exponential time. So one is followed.
    protected override Plan? Follow(in KeyCursor cursor, int depth)
    {
        var start = cursor;
        var named = Children.Where(slot => slot.Name is { } name && (start with { }).TrySkipAny(name.Paths)).ToArray();
        return (Array.Find(named, slot => slot.Plan.IsComposite) ?? named.FirstOrDefault())?.Resolve(start, depth);
    }
}

/// <summary>One of the listed types.</summary>
/// <param name="Name">The discriminator's value.</param>
/// <param name="Slot">Declares the type alone.</param>
internal sealed record Variant(string Name, Slot Slot)
{
    public ObjectPlan Plan => (ObjectPlan)Slot.Plan;
}
