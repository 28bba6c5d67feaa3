using System.Reflection;
using System.Runtime.CompilerServices;

namespace MvcQueryBinding.Plans;

/// <summary>One member of an object. A constructor argument and a setter are two ways to deliver it, and nothing else differs.</summary>
internal sealed class Member(Slot slot)
{
    private bool? _isImmutable;
    private bool? _hasImmutablePart;

    public Slot Slot => slot;

    public SlotName Name { get; } = slot.Name!;

    /// <summary>Its place among the constructor's parameters, or -1.</summary>
    public int Argument { get; init; } = -1;

    /// <summary>Null if no property gives the value back.</summary>
    public Func<object, object?>? Getter { get; init; }

    /// <summary>Null for a member that only a constructor sets, or a collection or object that is filled in place.</summary>
    public MethodInfo? Setter { get; init; }

    /// <summary>What <c>[Bind]</c> and other property filters are asked about.</summary>
    public required ModelMetadata Filtered { get; init; }

    /// <summary>Whether it must be present: it is <c>required</c>, and the constructor does not see to that.</summary>
    public bool MustBePresent { get; init; }

    /// <summary>False for a member that can only be filled in place.</summary>
    public bool IsSettable => Argument >= 0 || Setter is not null;

    public bool IsConstructorOnly => Argument >= 0 && Setter is null;

    public bool IsInitOnly => Setter is not null && Setter.ReturnParameter.GetRequiredCustomModifiers().Any(IsInitModifier);

    /// <summary>Whether it was declared not to change once its object is made.</summary>
    public bool IsImmutable => _isImmutable ??= IsInitOnly || IsConstructorOnly;

    /// <summary>Whether it, or a member at any depth inside it, is immutable.</summary>
    public bool HasImmutablePart =>
        _hasImmutablePart ??=
            IsImmutable
            || TypeGraph
                .Walk(slot.Plan, plan => MembersOf(plan).Select(member => member.Slot))
                .SelectMany(MembersOf)
                .Any(member => member.IsImmutable);

    /// <summary>What the member holds in an instance, or null if that cannot be read.</summary>
    public object? PeekIn(object? instance)
    {
        if (instance is null || Getter is null)
        {
            return null;
        }

        return AppCode.TryRun(() => Getter(instance));
    }

    // The names are compared, because a library for an older framework declares its own copy of this type.
    private static bool IsInitModifier(Type modifier) => modifier.Name == nameof(IsExternalInit);

    private static Member[] MembersOf(Plan plan) => plan.Layout?.Members ?? [];
}
