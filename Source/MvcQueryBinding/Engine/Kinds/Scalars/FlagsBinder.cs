using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Combines a flags enum from repeated values, or from any spelling of a list.</summary>
internal sealed class FlagsBinder<T>(Slot slot, ScalarPlan plan, BinderComposer composer) : ScalarBinder<T>(slot, plan)
{
    private readonly ScalarPlan _plan = plan;

    private TypeBinder ListBinder => field ??= composer.Compose(_plan.FlagList!);

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        if (_plan.FlagList is not null && location.Node.Any(IsSpelledAsList))
        {
            return BindFromListAsync(operation, location);
        }

        return base.Read(operation, location);
    }

    protected override Bound<T> ConvertWhole(BindingOperation operation, in Location location, Pair pair, string attempted) =>
        ConvertNames(operation, location, pair, attempted);

    protected override Bound<T> ConvertSeveral(
        BindingOperation operation,
        in Location location,
        List<Pair> pairs,
        string attempted
    )
    {
        // The attempted text is the values joined by commas, which is also how the parser takes several flags.
        var areAllEmpty = attempted.AsSpan().Trim(',').IsEmpty;
        return ConvertNames(operation, location, pairs[0], areAllEmpty ? "" : attempted);
    }

    protected override void ShowChosen(BindingOperation operation, ModelKey key, List<Pair> pairs, Bound<T> bound) =>
        ShowAll(operation, key, [.. pairs.Select(pair => pair.RawValue)], pairs[0]);

    private static bool IsSpelledAsList(KeyCursor cursor) => !cursor.IsLeaf || JsonText.StartsArray(cursor.Pair.Value);

    private Bound<T> ConvertNames(BindingOperation operation, in Location location, Pair pair, string names)
    {
        if (!operation.TryCountValues(location.Key, pair, more: names.AsSpan().Count(',')))
        {
            return BindingStatus.Failed;
        }

        return Convert(operation, location, pair, text: names, attempted: names);
    }

    private async ValueTask<Bound<T>> BindFromListAsync(BindingOperation operation, Location location)
    {
        var errorsBefore = operation.State.ErrorCount;
        var firstPair = location.Node[0].Pair;
        var bound = await ListBinder.BindBoxed(operation, new Location(location.Node, location.Key));
        if (bound.Value is not Array flags)
        {
            return bound.Status;
        }

        // A row that days.index lists without a value is zero, which the enum need not define.
        var defined = flags.Cast<object>().Where(flag => _plan.Parser.Read(_plan.Parser.Format(flag)) is not null).ToArray();
        if (defined.Length > 0)
        {
            return new Bound<T>((T)_plan.Parser.Enum!.Combine(defined));
        }

        if (operation.State.ErrorCount > errorsBefore)
        {
            return BindingStatus.Failed;
        }

        return EmptyValues.Bind<T>(operation, Slot, location, firstPair, attempted: "");
    }
}
