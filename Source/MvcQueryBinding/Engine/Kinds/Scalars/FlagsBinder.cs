using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Combines a flags enum from repeated values, or from any spelling of a list.</summary>
internal sealed class FlagsBinder<T>(Slot slot, ScalarPlan plan, BinderComposer composer) : ScalarBinder<T>(slot, plan)
{
    private readonly ScalarPlan _plan = plan;

    private TypeBinder ListBinder => field ??= composer.Compose(_plan.FlagList!);

    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        if (_plan.FlagList is not null && scope.Node.Any(IsSpelledAsList))
        {
            return BindFromListAsync(reader, scope);
        }

        return base.Read(reader, scope);
    }

    protected override Bound<T> ConvertWhole(RequestReader reader, in Scope scope, Pair pair, string attempted) =>
        ConvertNames(reader, scope, pair, attempted);

    protected override Bound<T> ConvertSeveral(RequestReader reader, in Scope scope, List<Pair> pairs, string attempted)
    {
        // The attempted text is the values joined by commas, which is also how the parser takes several flags.
        var areAllEmpty = attempted.AsSpan().Trim(',').IsEmpty;
        return ConvertNames(reader, scope, pairs[0], areAllEmpty ? "" : attempted);
    }

    protected override void ShowChosen(RequestReader reader, ModelKey key, List<Pair> pairs, Bound<T> bound) =>
        ShowAll(reader, key, [.. pairs.Select(pair => pair.RawValue)], pairs[0]);

    private static bool IsSpelledAsList(KeyCursor cursor) => !cursor.IsLeaf || JsonText.StartsArray(cursor.Pair.Value);

    private Bound<T> ConvertNames(RequestReader reader, in Scope scope, Pair pair, string names)
    {
        if (!reader.TryCountValues(scope.Key, pair, more: names.AsSpan().Count(',')))
        {
            return BindingStatus.Failed;
        }

        return Convert(reader, scope, pair, text: names, attempted: names);
    }

    private async ValueTask<Bound<T>> BindFromListAsync(RequestReader reader, Scope scope)
    {
        var errorsBefore = reader.State.ErrorCount;
        var firstPair = scope.Node[0].Pair;
        var bound = await ListBinder.BindBoxed(reader, new Scope(scope.Node, scope.Key));
        if (bound.Value is not Array flags)
        {
            return bound.Status;
        }

        if (flags.Length > 0)
        {
            return new Bound<T>((T)_plan.Parser.Enum!.Combine(flags.Cast<object>()));
        }

        if (reader.State.ErrorCount > errorsBefore)
        {
            return BindingStatus.Failed;
        }

        return EmptyValues.Bind<T>(reader, Slot, scope, firstPair, attempted: "");
    }
}
