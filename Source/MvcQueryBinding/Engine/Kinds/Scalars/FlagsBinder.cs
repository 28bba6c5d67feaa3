using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Combines a flags enum from repeated values, or from any spelling of a list.</summary>
internal sealed class FlagsBinder<T>(Slot slot, ScalarPlan plan, BinderComposer composer) : ScalarBinder<T>(slot, plan)
{
    private readonly ScalarPlan _plan = plan;

    private TypeBinder List => field ??= composer.Compose(_plan.FlagList!);

    protected override Bound<T> Read(RequestReader reader, in Scope scope) =>
        _plan.FlagList is not null && scope.Node.Any(static cursor => !cursor.IsLeaf || JsonText.StartsArray(cursor.Pair.Value))
            ? CombineAsync(reader, scope)
            : base.Read(reader, scope);

    protected override Bound<T> ConvertWhole(RequestReader reader, ModelKey key, Pair pair, string attempted) =>
        ConvertAll(reader, key, pair, attempted);

    protected override Bound<T> ConvertSeveral(RequestReader reader, ModelKey key, List<Pair> pairs, string attempted) =>
        ConvertAll(reader, key, pairs[0], attempted.AsSpan().Trim(',').IsEmpty ? "" : attempted);

    private Bound<T> ConvertAll(RequestReader reader, ModelKey key, Pair pair, string names) =>
        reader.TryCountValues(key, pair, names.AsSpan().Count(','))
            ? Convert(reader, key, pair, names, names)
            : BindingStatus.Failed;

    private async ValueTask<Bound<T>> CombineAsync(RequestReader reader, Scope scope)
    {
        var (errors, first) = (reader.ErrorCount, scope.Node[0].Pair);
        var bound = await List.BindBoxed(reader, new(scope.Node, scope.Key));
        return bound.Value is not Array flags ? bound.Status
            : flags.Length > 0 ? new Bound<T>((T)_plan.Parser.Enum!.Combine(flags.Cast<object>()))
            : reader.ErrorCount > errors ? BindingStatus.Failed
            : EmptyValues.Bind<T>(reader, Slot, scope.Key, first, "");
    }
}
