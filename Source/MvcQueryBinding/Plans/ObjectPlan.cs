using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>A type with members. They are described on first use, which is what lets a type contain itself.</summary>
internal class ObjectPlan(Type type, Lazy<ObjectLayout> layout) : Plan(type)
{
    public ObjectLayout Layout => layout.Value;

    public override IEnumerable<Slot> Children => Layout.Members.Select(member => member.Slot);

    /// <summary>Whether the key goes on to one of the members, in whatever shape.</summary>
    public virtual bool HasMember(in KeyCursor cursor) => Layout.Table.Has(cursor);

    public override Message Expected(string key) => Messages.Members.With(key, Layout.Names is [var first, ..] ? first : "name");

    public override IEnumerable<(string Key, Plan Plan)> KeysIn(IValueProvider provider, string prefix)
    {
        foreach (var member in Layout.Members)
        {
            yield return (ModelNames.CreatePropertyModelName(prefix, member.Name.Declared), member.Slot.Plan);
        }
    }

    protected override Plan? Follow(in KeyCursor cursor, int depth)
    {
        foreach (var member in Layout.Construction.Create is null ? [] : Layout.Members)
        {
            if (member.Slot.Resolve(cursor, depth) is { } found)
            {
                return found;
            }
        }

        return null;
    }
}
