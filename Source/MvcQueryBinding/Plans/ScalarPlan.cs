using MvcQueryBinding.Keys;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Plans;

/// <summary>A type that binds from one value.</summary>
/// <param name="type">The type.</param>
/// <param name="parser">Reads and writes it.</param>
/// <param name="flagList">For a flags enum, a list of its members, which is another way to send it.</param>
internal sealed class ScalarPlan(Type type, ValueParser parser, Lazy<Slot>? flagList = null) : Plan(type)
{
    public override bool IsComposite => false;

    public override ValueParser Parser => parser;

    public Slot? FlagList => flagList?.Value;

    public override bool TakesValue(Pair pair) => pair.IsValue;

    protected override Plan? Follow(in KeyCursor cursor, int depth) => FlagList?.Plan.Resolve(cursor, depth + 1);
}
