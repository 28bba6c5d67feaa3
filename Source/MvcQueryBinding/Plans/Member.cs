using System.Runtime.CompilerServices;

namespace MvcQueryBinding.Plans;

/// <summary>One bindable member. A constructor argument and a setter are two ways to deliver it, and nothing else differs.</summary>
internal sealed class Member(Slot slot)
{
    public Slot Slot => slot;

    public SlotName Name { get; } = slot.Name!;

    /// <summary>Its place among the constructor's parameters, or -1.</summary>
    public int Argument { get; init; } = -1;

    /// <summary>Null if no property gives the value back.</summary>
    public Func<object, object?>? Getter { get; init; }

    /// <summary>Null for a member that only a constructor sets, or a collection or object that is filled in place.</summary>
    public Action<object, object?>? Setter { get; init; }

    public bool IsInitOnly { get; } = Declaration.IdentityOf(slot.Declaration.Named).PropertyInfo?.SetMethod?.ReturnParameter
        .GetRequiredCustomModifiers().Any(modifier => modifier.Name == nameof(IsExternalInit)) ?? false;

    /// <summary>What <c>[Bind]</c> and other property filters are asked about.</summary>
    public required ModelMetadata Filtered { get; init; }

    /// <summary>Whether it must be present: it is <c>required</c>, and the constructor does not see to that.</summary>
    public bool MustBePresent { get; init; }

    /// <summary>Whether its keys need a search of their own, because its name has several segments or another member shares it.</summary>
    public bool IsSeparate { get; set; }

    /// <summary>Whether it can get a value although no key in the current source addresses it.</summary>
    public bool LooksElsewhere { get; } = slot.Source is not null || slot.Plan is ForeignPlan or ObjectPlan;

    /// <summary>Whether being absent means anything more than keeping the value that it has.</summary>
    public bool MindsAbsence { get; } = slot.IsRequired || slot.HasStatedDefault || (slot.IsMarkedNonNull && slot.Plan is CollectionPlan);
}
