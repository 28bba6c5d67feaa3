using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>
/// Describes a type with one member that can be sent as that member's value. For <c>record OrderId(int Value)</c>, <c>id=7</c> means the
/// same as <c>id.value=7</c>.
/// </summary>
internal sealed class Wrapper(Plan plan, Member member)
{
    public Member Member => member;

    public Slot Slot => member.Slot;

    /// <summary>
    /// Whether links and OpenAPI show it as its value. A class such as <c>Filter { string? Term }</c> is likely to get more members, and
    /// then only a URL that names the member would still bind.
    /// </summary>
    public bool StandsForValue =>
        WrapsMoreThanValue || (!Slot.IsMarkedNullable && (member.Argument >= 0 || plan.Type.IsValueType));

    /// <summary>
    /// Whether it looks like an entity, as <c>class Owner { int Id { get; set; } }</c> does. In that case <c>owner=7</c> does not create
    /// one if the value is also meant for something else, such as another parameter.
    /// </summary>
    public bool MayBeEntity =>
        !plan.Type.IsValueType && (member.Argument < 0 || plan.Layout!.Declared.Any(declared => declared.IsGuarded));

    /// <summary>Such a type has said what it is with an implicit conversion, as an option type does.</summary>
    private bool WrapsMoreThanValue => Slot.Plan.Parser is null;

    /// <summary>Whether a pair that names no member is meant for the wrapped one.</summary>
    public bool Takes(in KeyCursor cursor)
    {
        if (!WrapsMoreThanValue)
        {
            return cursor.IsLeaf ? plan.TakesValue(cursor.Pair) : cursor.IsUnindexed || cursor.IsIndexed;
        }

        // A JSON object cannot be the list, so it must be the wrapper itself.
        return !(Slot.Plan.IsList && cursor.IsLeaf && JsonText.StartsObject(cursor.Pair.Value));
    }
}
