using MvcQueryBinding.Values;

namespace MvcQueryBinding.Plans;

/// <summary>A type that binds from one value.</summary>
/// <param name="type">The type.</param>
/// <param name="parser">Reads and writes it.</param>
/// <param name="flagList">For a flags enum, the plan of a list of its members, which is another way to send it.</param>
internal sealed class ScalarPlan(Type type, ValueParser parser, Lazy<Slot>? flagList = null) : Plan(type)
{
    public ValueParser Parser => parser;

    public bool IsText { get; } = parser is TextParser;

    public bool IsFlags { get; } = type.IsEnum && type.IsDefined(typeof(FlagsAttribute), inherit: false);

    public Slot? FlagList => flagList?.Value;
}
