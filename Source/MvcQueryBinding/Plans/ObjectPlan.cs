namespace MvcQueryBinding.Plans;

/// <summary>A type with members. They are described on first use, which is what lets a type contain itself.</summary>
internal sealed class ObjectPlan(Type type, Lazy<ObjectLayout> layout) : Plan(type)
{
    public ObjectLayout Layout => layout.Value;

    public override IEnumerable<Slot> Children => Layout.Members.Select(member => member.Slot);
}
