using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>A type that binds from one value.</summary>
/// <param name="type">The type.</param>
/// <param name="parser">Reads and writes it.</param>
/// <param name="flagList">For a flags enum, a list of its members, which is another way to send it.</param>
internal sealed class ScalarPlan(Type type, ValueParser parser, Lazy<Slot>? flagList = null) : Plan(type, PlanKind.Scalar)
{
    public override ValueParser Parser => parser;

    /// <summary>Null if MVC understands every text that the parser accepts.</summary>
    public MvcSpelling? Spelling { get; init; }

    public Slot? FlagList => flagList?.Value;

    public override bool TakesValue(Pair pair) => pair.IsValue;

    public override bool TakesLiteral(string literal, Origin origin, CultureInfo culture) =>
        parser.Read(literal, origin, culture) is not null;

    public override Written Write(ModelWriter writer, object value, WriteSite site)
    {
        if (ScalarText.Of(value, parser) is { } text)
        {
            return new(this, text);
        }

        // A struct that was never set has no text, and stays so if nothing is sent.
        var isUnset = site.Slot?.Defaults.IsZero(value) == true;
        return isUnset ? Written.LeftOut(this) : Written.Unwritable(this, "no text is read back as its value");
    }

    protected override Plan? Follow(in KeyCursor cursor, int depth) => FlagList?.Plan.Resolve(cursor, depth + 1);
}
