using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

internal sealed record MemberValidation(DeclaredMember Declared, SlotValidation Validation)
{
    /// <summary>Null for a constructor argument that no property gives back.</summary>
    public static Func<object, object?>? GetterOf(DeclaredMember declared) =>
        declared.Member is { } member ? member.Getter : declared.Metadata.PropertyGetter;
}
