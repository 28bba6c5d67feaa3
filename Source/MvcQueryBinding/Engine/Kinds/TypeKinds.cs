using MvcQueryBinding.Binding;

namespace MvcQueryBinding.Kinds;

internal static class TypeKinds
{
    /// <summary>Every kind of type that can be bound. The first that knows a type gets it.</summary>
    public static IReadOnlyList<ITypeKind> All { get; } =
    [
        new ForeignKind(),
        new FileKind(),
        new ScalarKind(),
        new UntypedKind(),
        new DictionaryKind(),
        new ListKind(),
        new DerivedKind(),
        new ObjectKind(),
    ];
}
