using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>A type that lists its derived types for JSON. Its own layout is the base's.</summary>
internal sealed class DerivedPlan(Type type, Lazy<ObjectLayout> layout, Slot discriminator, IReadOnlyList<Variant> variants)
    : ObjectPlan(type, layout)
{
    public override Slot Discriminator => discriminator;

    public override IReadOnlyList<Variant> Variants => variants;

    // The base need not be creatable, since a request names one of the variants.
    public override Message? CreationProblem => null;

    public override Wrapper? Wrapper => null;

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

    public override Written Write(ModelWriter writer, object value, WriteSite site)
    {
        if (VariantOf(value) is { Plan.CreationProblem: null } variant)
        {
            var key = discriminator.Name!.Written;
            var members = new ObjectWriter(writer, value, site.Before, site.Depth).WriteMembers(variant.Plan);
            var others = members.Where(member => !Segment.SameName(member.Name, key));
            return new(this, null, [(key, new(discriminator.Plan, variant.Name)), .. others]);
        }

        if (site.Before is not null && VariantOf(site.Before) is not null)
        {
            return Written.Unwritable(this, "its type has no discriminator, and its default is of another type");
        }

        return base.Write(writer, value, site);
    }

    // Variants share names, and trying each at every level of a tree would take exponential time. So one is followed.
    protected override Plan? Follow(in KeyCursor cursor, int depth)
    {
        var start = cursor;
        var named = Children.Where(slot => slot.Name is { } name && StartsWith(start, name)).ToArray();
        var followed = Array.Find(named, slot => slot.Plan.IsComposite) ?? named.FirstOrDefault();
        return followed?.Resolve(start, depth);
    }

    // The cursor is passed by value, so the caller's does not move.
    private static bool StartsWith(KeyCursor cursor, SlotName name) => cursor.TrySkipAny(name.Paths);
}
