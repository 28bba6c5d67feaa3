using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Types that a parser reads from one text.</summary>
internal sealed class ScalarKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog)
    {
        if (FindParser(type, hints, catalog) is not { } parser)
        {
            return null;
        }

        var isBuiltIn =
            hints.DateFormat is null && !parser.IsJsonConverter && !catalog.Settings.Parsers.ContainsKey(type.ModelType);
        var spelling = MvcSpelling.For(type.ModelType, parser, isBuiltIn);
        if (type.IsFlagsEnum && parser.Enum is not null)
        {
            var flagList = Deferred.Of(() => catalog.SlotFor(type.ModelType.MakeArrayType(), hints));
            return new ScalarPlan(type.ModelType, parser, flagList) { Spelling = spelling };
        }

        return new ScalarPlan(type.ModelType, parser) { Spelling = spelling };
    }

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer)
    {
        if (slot.Plan is not ScalarPlan plan)
        {
            return null;
        }

        if (plan.Type.IsEnum && plan.Type.IsDefined(typeof(FlagsAttribute), inherit: false))
        {
            return new FlagsBinder<T>(slot, plan, composer);
        }

        if (plan.Parser is BytesParser)
        {
            return new BytesBinder<T>(slot, plan);
        }

        if (plan.Type == typeof(bool))
        {
            return new BoolBinder<T>(slot, plan);
        }

        return new ScalarBinder<T>(slot, plan);
    }

    private static ValueParser? FindParser(ModelMetadata type, PlanHints hints, PlanCatalog catalog)
    {
        if (catalog.Settings.Parsers.GetValueOrDefault(type.ModelType) is { } configured)
        {
            return configured;
        }

        if (hints.IsHeaderValue && HeaderValues.ParserFor(type.ModelType) is { } headerParser)
        {
            return headerParser;
        }

        // MVC calls a byte array complex, but binds it from one text.
        var isOneText = !type.IsComplexType || type.ModelType == typeof(byte[]);
        var usual = isOneText ? ValueParsers.For(type.ModelType, hints.DateFormat, catalog.Settings.TrimStrings) : null;
        if (!catalog.Settings.UseJsonConverters || hints.DateFormat is not null || type.IsEnumerableType)
        {
            return usual;
        }

        // A converter would fill a member from the client's text that is meant to come from a cookie or a claim.
        if (KeylessMembers.FindAnywhereIn(type.ModelType) is not null)
        {
            return usual;
        }

        return JsonConverters.ParserFor(type.ModelType, catalog.Settings.Json, usual) ?? usual;
    }
}
