using MvcQueryBinding.Binding;

namespace MvcQueryBinding.Kinds;

/// <summary>The list of kinds, which the plan catalog and the binder composer are given at set-up.</summary>
internal static class TypeKinds
{
    /// <summary>Every kind of type that can be bound. The first that knows a type gets it.</summary>
    public static IReadOnlyList<ITypeKind> All { get; } =
    [
        new ForeignKind(),
        new FileKind(),
        new ScalarKind(),
        new MappedKind(),
        new UntypedKind(),
        new DictionaryKind(),
        new ListKind(),
        new DerivedKind(),
        new ObjectKind(),
    ];
}
