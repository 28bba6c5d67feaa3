using Microsoft.AspNetCore.Mvc.ApiExplorer;
using MvcQueryBinding.Commands;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>Says for <see cref="ApiInputs"/> in which part of a request each member of a <c>[FromRequest]</c> model is sent.</summary>
internal sealed class RequestSplitter(ApiDescription action, ApiInput model, RouteVariables variables, PlanCatalog catalog)
{
    /// <summary>Moves what the model reads from JSON into the body, and returns the other leaves.</summary>
    public ApiInput[] Split(ApiInput[] allLeaves, ApiBody body)
    {
        // A member with [JsonIgnore] is bound from the route alone, unless it names a source.
        var leaves = allLeaves
            .Select(NameAsVariable)
            .Where(leaf => IsPlaced(leaf) || !(leaf.IsIgnoredInJson || BodyLayout.IsIgnored(leaf.Slot, catalog.Settings)))
            .ToArray();
        if (action.HttpMethod?.ToUpperInvariant() is null or "GET" or "HEAD" or "DELETE")
        {
            return Array.FindAll(leaves, leaf => !leaf.IsInForm);
        }

        // If something else takes the whole body, only the query is left for the rest.
        var listedSources = action.ParameterDescriptions.Select(listed => listed.Source).ToArray();
        if (body.Whole is not null || listedSources.Contains(BindingSource.Body))
        {
            return leaves;
        }

        var hasListedForm = listedSources.Contains(BindingSource.Form) || listedSources.Contains(BindingSource.FormFile);
        if (hasListedForm || BodyMediaTypes.TakesOnlyForms(action) || leaves.Any(leaf => leaf.IsInForm))
        {
            return Array.ConvertAll(leaves, leaf => IsPlaced(leaf) ? leaf : leaf with { Source = BindingSource.Form });
        }

        var members = InputWalker.GetAllMembers(model, model.Slot.Plan).Where(member => !IsPlaced(NameAsVariable(member)));
        body.JsonMembers.AddRange(
            ApiBody
                .InJson(members, model.Slot.Plan, catalog)
                .Where(member => member.Slot.Name is not null || variables.Find(member.Name) is null)
                .Select(member => member with { Parameter = model.Parameter })
        );
        return Array.FindAll(leaves, IsPlaced);
    }

    private bool IsPlaced(ApiInput input) => input.HasOwnSource || variables.Find(input) is not null;

    /// <summary>A variable of the template may have a member's JSON name, which is none of that member's keys.</summary>
    private ApiInput NameAsVariable(ApiInput input)
    {
        if (input.Slot.Source is not null || input.Name.Contains('.'))
        {
            return input;
        }

        var variable = Array.Find(variables.Names, name =>
            BodyLayout.Of(model.Slot.Plan, catalog.Settings).Find(name)?.Slot == input.Slot
        );
        return variable is null ? input : input with { Name = variable };
    }
}
