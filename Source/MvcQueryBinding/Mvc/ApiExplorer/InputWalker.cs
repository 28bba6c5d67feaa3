using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>Opens an object into its leaves, with dots in their names: <c>geo.radius.from</c>.</summary>
internal sealed class InputWalker(PlanCatalog catalog)
{
    // A generic type can contain ever deeper forms of itself.
    private const int MaxDepth = 8;

    /// <summary>The members of an object that a client can set, each as if the object were certain to be there.</summary>
    public static IEnumerable<ApiInput> MembersOf(Slot slot, Plan plan)
    {
        var layout = plan.Layout!;
        var (sample, other) = (layout.Sample(), layout.Sample());
        var filters = slot.Filters.Append(layout.Filter).Select(provider => provider?.PropertyFilter).ToArray();
        foreach (
            var member in layout.Members.Where(member =>
                layout.CanReceive(member) && filters.All(filter => filter?.Invoke(member.Filtered) != false)
            )
        )
        {
            object? Initial(object? instance) => member.Argument < 0 ? member.PeekIn(instance) : null;

            var (absent, named) = (
                AppCode.TryRun(() => member.Slot.Defaults.WhenAbsent(Initial(sample))),
                member.Slot.Declaration.Named
            );
            if (absent is not null || member.Slot.Plan is not { IsObject: true, CreationProblem: not null })
            {
                yield return new(member.Name.Written, member.Slot)
                {
                    ListedAs = named.BinderModelName ?? named.Name!,

                    // An initialiser such as Guid.NewGuid() leaves no default to speak of.
                    Default = !member.Slot.Plan.IsScalar || Equals(Initial(sample), Initial(other)) ? absent : null,
                    IsRequired =
                        member.Slot.IsBindRequired || member.MustBePresent || Omissions.FailValidation(member.Slot, absent),
                };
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

    public IEnumerable<ApiInput> Open(ApiInput input, int depth = 0)
    {
        if (input.Slot.Plan.Type == typeof(PageRequest))
        {
            return PagingInputs.Of(input, catalog);
        }

        // A type that contains itself has no last leaf.
        var isLeaf =
            depth == 0
                ? !input.IsOpened
                : input.Name.Length > 0 && (input.Slot.ValueSlot != input.Slot || input.Slot.Plan is { ContainsItself: true });
        if (
            isLeaf
            || depth > MaxDepth
            || input.Slot.Plan is not { IsObject: true } plan
            || input.Source is { IsGreedy: true } source && source != FromMatrixAttribute.Source
        )
        {
            return [input];
        }

        // ApiExplorer takes a nullable struct for an object with a Value.
        var listedAs =
            input.Slot.Type == plan.Type ? input.ListedAs : ModelNames.CreatePropertyModelName(input.ListedAs, "Value");
        return AllMembersOf(input, plan)
            .Select(member =>
                member with
                {
                    Name = ModelNames.CreatePropertyModelName(input.Name, member.Name),
                    ListedAs = ModelNames.CreatePropertyModelName(listedAs, member.ListedAs),
                    Source = member.Source ?? input.Source,
                    Parameter = input.Parameter,
                    Segment = member.Slot.Declaration.Find<FromMatrixAttribute>()?.Segment ?? input.Segment,
                    Attributes =
                    [
                        .. member.Attributes,
                        .. input.Attributes.Where(attribute =>
                            attribute is ObsoleteAttribute || ApiInput.IsIgnoreAttribute(attribute)
                        ),
                    ],
                }
            )
            .SelectMany(member => Open(member, depth + 1));
    }

    private static IEnumerable<ApiInput> AllMembersOf(ApiInput owner, Plan plan)
    {
        var members = MembersOf(owner.Slot, plan).Select(member => Under(owner, plan, member));
        if (plan is not { Discriminator: not null } derived)
        {
            return members;
        }

        var discriminator = DiscriminatorOf(derived, derived.Variants);
        return members
            .Prepend(
                discriminator with
                {
                    IsRequired = discriminator.IsRequired && owner.IsRequired && !owner.Slot.IsMarkedNullable,
                }
            )
            .Concat(
                derived.Variants.SelectMany(
                    variant => MembersOf(owner.Slot, variant.Plan),
                    (_, member) => member with { IsRequired = false, Default = null }
                )
            )
            .GroupBy(member => member.Name, StringComparer.OrdinalIgnoreCase)
            .Select(same =>
                same.All(member => member.Type == same.First().Type)
                    ? same.First()
                    : new ApiInput(same.Key, derived.Discriminator) { ListedAs = same.First().ListedAs }
            );
    }

    /// <summary>Nothing is required of an object that can be left out, except what its default lacks.</summary>
    private static ApiInput Under(ApiInput owner, Plan plan, ApiInput member)
    {
        if (owner.IsRequired)
        {
            return member;
        }

        var held = plan.Layout!.Members.First(one => one.Slot == member.Slot).PeekIn(owner.Default);
        return member with
        {
            IsRequired = owner.Default is not null && Omissions.FailValidation(member.Slot, held),
            Default = plan.Layout!.IsPositionalRecord || owner.Slot.Defaults.IsZero(owner.Default) ? member.Default : held,
        };
    }
}
