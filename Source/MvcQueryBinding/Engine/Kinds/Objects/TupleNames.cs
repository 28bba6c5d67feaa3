using System.Runtime.CompilerServices;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// The element names of one tuple. They belong to the declaration and not to the type: for <c>((int X, int Y) Point, string Name)</c> the
/// compiler lists Point, Name, X and Y.
/// </summary>
internal sealed class TupleNames(Type tuple, string listed)
{
    private readonly string[] _names = listed.Split(',');

    /// <summary>A tuple of more than seven elements keeps the rest in another tuple, and is left without names.</summary>
    public static bool IsTuple(Type type) =>
        type is { IsValueType: true, GenericTypeArguments.Length: > 0 and < 8 } && typeof(ITuple).IsAssignableFrom(type);

    /// <summary>Gives an element its name as an alias, and passes on the names of the tuples inside it.</summary>
    public Slot Apply(Slot element, int position, PlanCatalog catalog)
    {
        var types = tuple.GenericTypeArguments;
        var inside = _names.Skip(types.Length + types[..position].Sum(CountNames)).Take(CountNames(types[position])).ToArray();
        var plan =
            inside.Length == 0 || element.Plan.IsForeign
                ? element.Plan
                : catalog.PlanFor(element.Type, PlanHints.None with { TupleNames = string.Join(',', inside) })!;
        var name = new SlotName(
            element.Name!.InCode,
            element.Declaration,
            plan,
            catalog.Settings,
            _names.ElementAtOrDefault(position)
        );
        return new Slot(element.Declaration, plan, catalog.Settings) { Name = name, IsMember = true };
    }

    private static int CountNames(Type type) =>
        (IsTuple(type) ? type.GenericTypeArguments.Length : 0) + TypeGraph.ElementsOf(type).Sum(CountNames);
}
