using Microsoft.AspNetCore.Mvc.ApiExplorer;
using MvcQueryBinding.Commands;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Paging;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>What ApiExplorer has wrong about an action's request body. <see cref="ApiInputs"/> fills it in.</summary>
internal sealed class ApiBody
{
    /// <summary>The form fields and files to add.</summary>
    public List<ApiInput> Fields { get; } = [];

    /// <summary>The fields and files of a form that ApiExplorer has listed, perhaps under other names and never as required.</summary>
    public List<ApiInput> ListedFields { get; } = [];

    public bool HasListedFile =>
        ListedFields.Exists(input => input.IsFile || input.Slot.Plan.HasSlotInside(slot => slot.Plan.IsFile));

    /// <summary>ApiExplorer's entries in that form that nothing binds, such as a <c>[BindNever]</c> member.</summary>
    public List<ApiParameterDescription> UnboundEntries { get; } = [];

    /// <summary>The members whose form fields have to go, since they are or contain what no field can set.</summary>
    public List<ApiInput> Withdrawn { get; } = [];

    /// <summary>The members of the JSON object that <c>[FromRequest]</c> models are read from.</summary>
    public List<ApiInput> JsonMembers { get; } = [];

    /// <summary>The member of a model that takes the whole body with <c>[FromBody]</c>.</summary>
    public ApiInput? Whole { get; set; }

    /// <summary>Whether the entry only says that a minimal API accepts some body, as it does for a <see cref="Form{T}"/>.</summary>
    public static bool IsPlaceholder(ApiParameterDescription listed)
    {
        var isWrapper =
            EndpointParameter.IsWrapper(listed.Type) || EndpointParameter.IsWrapper(listed.ParameterDescriptor?.ParameterType);
        return listed.Source == BindingSource.Body ? isWrapper || listed.Type == typeof(object) : isWrapper && IsInForm(listed);
    }

    public static bool IsInForm(ApiParameterDescription listed) =>
        listed.Source == BindingSource.Form || listed.Source == BindingSource.FormFile;

    /// <summary>Those of an object's members that a JSON body can set, as the app's serializer names and requires them.</summary>
    public static IEnumerable<ApiInput> InJson(IEnumerable<ApiInput> members, Plan? owner, PlanCatalog catalog)
    {
        var settings = catalog.Settings;
        var bound = members
            .Where(member =>
                !member.HasOwnSource && !member.IsFile && !member.IsIgnored && !BodyLayout.IsIgnored(member.Slot, settings)
            )
            .Where(member => member.Slot.Plan is not PagingPlan)
            .Select(member => member.Slot.IsMember ? InJson(member, catalog) : member);
        var serializersOwn = owner is { IsObject: true } ? BodyLayout.Of(owner, settings).SerializersOwn : [];
        return bound.Concat(
            serializersOwn.Select(member => new ApiInput(member.Name, catalog.SlotFor(member.Type))
            {
                IsRequired = member.IsRequired,
            })
        );
    }

    /// <summary>Whether a member at any depth is a cookie or a claim, which a generator's schema for the type would show.</summary>
    public static bool HasKeylessMember(Plan plan) => plan.HasSlotInside(slot => slot.Source is KeylessSource);

    private static ApiInput InJson(ApiInput input, PlanCatalog catalog)
    {
        var slot = input.Slot;
        var member = BodyLayout.MemberOf(slot, catalog.Settings);
        var named = input with
        {
            Name = BodyLayout.NameOf(slot, catalog.Settings),
            IsRequired = input.IsRequired || member is { IsRequired: true },
        };

        // A converter for an object need not take its members, and nothing says what it takes instead.
        var hasConverter =
            member is { HasConverter: true }
            || BodySerializer.Of(catalog.Settings).ContractOf(slot.Type) is { HasAppConverter: true };
        return hasConverter && slot.Plan is { IsObject: true, Wrapper: not { StandsForValue: true } }
            ? named with
            {
                Slot = catalog.SlotFor(typeof(object)),
            }
            : named;
    }
}
