using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Paging;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>Turns an object into one input for each of its leaves, with dots in their names (<c>geo.radius.from</c>), for <see cref="ApiInputs"/>.</summary>
internal sealed class InputWalker(PlanCatalog catalog)
{
    // A generic type can contain ever deeper forms of itself.
    private const int MaxDepth = 8;

    /// <summary>The members of an object that a client can set, each as if the object were certain to be there.</summary>
    public static IEnumerable<ApiInput> MembersOf(Slot slot, Plan plan)
    {
        var layout = plan.Layout!;
        var sample = layout.Sample();
        var secondSample = layout.Sample();
        var filters = slot.Filters.Append(layout.Filter).Select(provider => provider?.PropertyFilter).ToArray();
        foreach (var member in layout.Members)
        {
            var isBindable = layout.CanReceive(member) && filters.All(filter => filter is null || filter(member.Filtered));
            if (isBindable && DescribeMember(member, sample, secondSample) is { } input)
            {
                yield return input;
            }
        }
    }

    public static ApiInput DiscriminatorOf(Plan plan, IEnumerable<Variant> variants) =>
        new(plan.Discriminator!.Name!.Written, plan.Discriminator)
        {
            ListedAs = plan.Discriminator.Name.Written,
            Attributes = [new AllowedValuesAttribute([.. variants.Select(variant => variant.Name)])],
            IsRequired = plan.Layout!.Construction.Create is null,
        };

    /// <summary>The leaves of an input, or the input itself if it is one.</summary>
    public IEnumerable<ApiInput> Open(ApiInput input, int depth = 0)
    {
        if (input.Slot.Plan is PagingPlan)
        {
            return PagingInputs.Of(input, catalog);
        }

        if (IsLeaf(input, depth))
        {
            return [input];
        }

        return GetAllMembers(input, input.Slot.Plan).SelectMany(member => Open(Qualify(member, input), depth + 1));
    }

    /// <summary>Null for an object that the binder can neither create nor find in its owner.</summary>
    private static ApiInput? DescribeMember(Member member, object? sample, object? secondSample)
    {
        object? InitialValueIn(object? instance) => member.Argument < 0 ? member.PeekIn(instance) : null;

        var slot = member.Slot;
        var whenAbsent = AppCode.TryRun(() => slot.Defaults.WhenAbsent(InitialValueIn(sample)));
        if (whenAbsent is null && slot.Plan is { IsObject: true, CreationProblem: not null })
        {
            return null;
        }

        // An initialiser such as Guid.NewGuid() gives each instance another value, which is no default.
        var hasFixedDefault = !slot.Plan.IsScalar || Equals(InitialValueIn(sample), InitialValueIn(secondSample));
        var metadata = slot.Declaration.Named;
        return new ApiInput(member.Name.Written, slot)
        {
            ListedAs = metadata.BinderModelName ?? metadata.Name!,
            Default = hasFixedDefault ? whenAbsent : null,
            IsRequired = slot.IsBindRequired || member.MustBePresent || Omissions.FailValidation(slot, whenAbsent),
        };
    }

    private static bool IsLeaf(ApiInput input, int depth)
    {
        var slot = input.Slot;
        if (depth == 0 && !input.IsOpened)
        {
            return true;
        }

        // A wrapper is sent as one value, and a type that contains itself would have no last leaf.
        var isNamedMember = depth > 0 && input.Name.Length > 0;
        if (isNamedMember && (slot.ValueSlot != slot || slot.Plan.ContainsItself))
        {
            return true;
        }

        if (depth > MaxDepth || !slot.Plan.IsObject)
        {
            return true;
        }

        return input.Source is { IsGreedy: true } && input.Source != FromMatrixAttribute.Source;
    }

    /// <summary>Gives a member its owner's name as a prefix, and whatever else it inherits from that owner.</summary>
    private static ApiInput Qualify(ApiInput member, ApiInput owner)
    {
        // ApiExplorer takes a nullable struct for an object with a Value.
        var isNullableStruct = Nullable.GetUnderlyingType(owner.Slot.Type) is not null;
        var ownerListedAs = isNullableStruct ? ModelNames.CreatePropertyModelName(owner.ListedAs, "Value") : owner.ListedAs;
        var inherited = owner.Attributes.Where(attribute =>
            attribute is ObsoleteAttribute || ApiInput.IsIgnoreAttribute(attribute)
        );
        return member with
        {
            Name = ModelNames.CreatePropertyModelName(owner.Name, member.Name),
            ListedAs = ModelNames.CreatePropertyModelName(ownerListedAs, member.ListedAs),
            Source = member.Source ?? owner.Source,
            Parameter = owner.Parameter,
            Segment = member.Slot.Declaration.Find<FromMatrixAttribute>()?.Segment ?? owner.Segment,
            Attributes = [.. member.Attributes, .. inherited],
            IsIgnoredInJson = member.IsIgnoredInJson || (owner.Slot.IsMember && owner.IsIgnoredInJson),
        };
    }

    /// <summary>An object's own members and, if it has derived types, its discriminator and their members too.</summary>
    public static IEnumerable<ApiInput> GetAllMembers(ApiInput owner, Plan plan)
    {
        var members = MembersOf(owner.Slot, plan).Select(member => AdjustForOptionalOwner(member, owner, plan));
        if (plan.Discriminator is not { } discriminatorSlot)
        {
            return members;
        }

        var discriminator = DiscriminatorOf(plan, plan.Variants);
        var isDiscriminatorRequired = discriminator.IsRequired && owner.IsRequired && !owner.Slot.IsMarkedNullable;
        var derivedMembers = plan
            .Variants.SelectMany(variant => MembersOf(owner.Slot, variant.Plan))
            .Select(member => member with { IsRequired = false, Default = null });
        return members
            .Prepend(discriminator with { IsRequired = isDiscriminatorRequired })
            .Concat(derivedMembers)
            .GroupBy(member => member.Name, StringComparer.OrdinalIgnoreCase)
            .Select(sameName => MergeMembers(sameName, discriminatorSlot));
    }

    /// <summary>Members of one name and different types are described as text. The discriminator's slot serves as that of any string.</summary>
    private static ApiInput MergeMembers(IGrouping<string, ApiInput> sameName, Slot textSlot)
    {
        var first = sameName.First();
        if (sameName.All(member => member.Type == first.Type))
        {
            return first;
        }

        // Text has no source, which would turn a cookie or a claim into a key.
        if (sameName.All(member => member.Source is KeylessSource))
        {
            return first;
        }

        return new ApiInput(sameName.Key, textSlot) { ListedAs = first.ListedAs };
    }

    /// <summary>Nothing is required of an object that can be left out, except what its default lacks.</summary>
    private static ApiInput AdjustForOptionalOwner(ApiInput member, ApiInput owner, Plan plan)
    {
        if (owner.IsRequired)
        {
            return member;
        }

        var layout = plan.Layout!;
        var valueInOwnersDefault = layout.Members.First(candidate => candidate.Slot == member.Slot).PeekIn(owner.Default);
        var isRequired = owner.Default is not null && Omissions.FailValidation(member.Slot, valueInOwnersDefault);
        var keepsOwnDefault = layout.IsPositionalRecord || owner.Slot.Defaults.IsZero(owner.Default);
        return member with { IsRequired = isRequired, Default = keepsOwnDefault ? member.Default : valueInOwnersDefault };
    }
}
