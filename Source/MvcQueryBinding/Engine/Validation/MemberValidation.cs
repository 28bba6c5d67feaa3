using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>One member of an object, with what validation has to do for it.</summary>
internal sealed record MemberValidation(DeclaredMember Declared, SlotValidation Validation)
{
    /// <summary>Reads the member from an instance. Null for a constructor argument that no property gives back.</summary>
    public static Func<object, object?>? GetterOf(DeclaredMember declared) =>
        declared.Member is { } member ? member.Getter : declared.Metadata.PropertyGetter;
}
