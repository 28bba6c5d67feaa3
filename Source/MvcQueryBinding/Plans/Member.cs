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

    public bool IsInitOnly { get; } =
        Declaration
            .IdentityOf(slot.Declaration.Named)
            .PropertyInfo?.SetMethod?.ReturnParameter.GetRequiredCustomModifiers()
            .Any(modifier => modifier.Name == nameof(IsExternalInit))
        ?? false;

    /// <summary>What <c>[Bind]</c> and other property filters are asked about.</summary>
    public required ModelMetadata Filtered { get; init; }

    /// <summary>Whether it must be present: it is <c>required</c>, and the constructor does not see to that.</summary>
    public bool MustBePresent { get; init; }

    /// <summary>Whether its keys need a search of their own, because its name has several segments or another member shares it.</summary>
    public bool IsSeparate { get; set; }

    /// <summary>Whether being absent means anything more than keeping the value that it has. An argument has its default already.</summary>
    public bool MindsAbsence { get; } =
        slot.IsRequired
        || (slot.HasStatedDefault && slot.Declaration.Parameter is null)
        || (slot.IsMarkedNonNull && slot.Plan is CollectionPlan);

    /// <summary>Whether there is nothing at all to do for it when no key addresses it.</summary>
    public bool IsInert =>
        !MindsAbsence
        && slot
            is { Source: null, Plan: ScalarPlan or ListPlan or DictionaryPlan or ObjectPlan { Layout.LooksElsewhere: false } };

    /// <summary>Its plan, if it is a scalar that needs nothing but its one value.</summary>
    public ScalarPlan? PlainScalar { get; } =
        slot is { Plan: ScalarPlan { IsFlags: false } scalar, Source: null, Name.Paths: [[_], ..] } ? scalar : null;

    /// <summary>What the member holds in an instance, or null if that cannot be read.</summary>
    public object? PeekIn(object? instance) => instance is null || Getter is null ? null : Peek(Getter, instance).Value;

    /// <summary>Reads from an instance that may be only half bound, where a computed property can well throw.</summary>
    public static (bool IsRead, object? Value) Peek(Func<object, object?> get, object instance)
    {
        try
        {
            return (true, get(instance));
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return default;
        }
    }
}
