using Microsoft.AspNetCore.Mvc.ApiExplorer;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Sources;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>What ApiExplorer has wrong about an action's request body. <see cref="ApiInputs"/> fills it in.</summary>
internal sealed class ApiBody
{
    /// <summary>The form fields and files to add.</summary>
    public List<ApiInput> Fields { get; } = [];

    /// <summary>The members whose form fields have to go, since they are or contain what no field can set.</summary>
    public List<ApiInput> Withdrawn { get; } = [];

    /// <summary>The members of the JSON object that <c>[FromRequest]</c> models are read from.</summary>
    public List<ApiInput> JsonMembers { get; } = [];

    /// <summary>The member of a model that takes the whole body with <c>[FromBody]</c>.</summary>
    public ApiInput? Whole { get; set; }

    /// <summary>Whether the entry only says that a minimal API accepts some body, as it does for a <see cref="Form{T}"/>.</summary>
    public static bool IsPlaceholder(ApiParameterDescription listed) =>
        listed.Source == BindingSource.Body && listed.Type == typeof(object);

    /// <summary>Those of an object's members that a JSON body can set, under their names there.</summary>
    public static IEnumerable<ApiInput> InJson(IEnumerable<ApiInput> members, Settings settings) =>
        members
            .Where(member => !member.HasOwnSource && !member.IsFile && !member.IsIgnored && !member.IsIgnoredInJson)
            .Where(member => member.Slot.Plan.Type != typeof(PageRequest))
            .Select(member => member.Slot.IsMember ? member with { Name = JsonBodyNames.Of(member.Slot, settings) } : member);

    /// <summary>Whether a member at any depth is a cookie or a claim, which a generator's schema for the type would show.</summary>
    public static bool HasKeylessMember(Plan plan) => plan.HasSlotInside(slot => slot.Source is KeylessSource);
}
