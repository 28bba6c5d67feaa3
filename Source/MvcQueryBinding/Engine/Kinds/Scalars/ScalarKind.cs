using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Whatever has a parser.</summary>
internal sealed class ScalarKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog)
    {
        var parser = catalog.Settings.Parsers.GetValueOrDefault(type.ModelType)
            ?? (
                type.IsComplexType && type.ModelType != typeof(byte[])
                    ? null
                    : ValueParsers.For(type.ModelType, hints.DateFormat, catalog.Settings.TrimStrings)
            );
        var flagList =
            type.IsFlagsEnum && parser?.Enum is not null
                ? Deferred.Of(() => catalog.SlotFor(type.ModelType.MakeArrayType(), hints))
                : null;
        return parser is null ? null : new ScalarPlan(type.ModelType, parser, flagList);
    }

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer) =>
        slot.Plan is not ScalarPlan plan ? null
        : plan.Type.IsEnum && plan.Type.IsDefined(typeof(FlagsAttribute), inherit: false)
            ? new FlagsBinder<T>(slot, plan, composer)
        : plan.Parser is BytesParser ? new BytesBinder<T>(slot, plan)
        : plan.Type == typeof(bool) ? new BoolBinder<T>(slot, plan)
        : new ScalarBinder<T>(slot, plan);
}
