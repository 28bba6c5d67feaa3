using Microsoft.AspNetCore.Mvc.ApiExplorer;
using MvcQueryBinding.Routing;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>
/// Siblings are actions with the same path and method, which <c>[MatchQuery]</c> tells apart. OpenAPI has only one operation
/// for them, so <see cref="InputDescriptionProvider"/> and the OpenAPI packages each merge them.
/// </summary>
internal static class SiblingActions
{
    /// <summary>Whether all of the actions have conditions, except perhaps one that takes any other query.</summary>
    public static bool AreToldApart(IEnumerable<ApiDescription> actions) =>
        actions.Count(action => ConditionsOf(action).Length == 0) <= 1;

    public static QueryCondition[] ConditionsOf(ApiDescription action) =>
        QueryCondition.AllOf(action.ActionDescriptor.EndpointMetadata);

    /// <summary>Adds to <paramref name="target"/> the parameters, responses and request formats that only its sibling has.</summary>
    public static void Merge(ApiDescription target, ApiDescription sibling)
    {
        MergeParameters(target.ParameterDescriptions, sibling.ParameterDescriptions);
        AddMissing(target.SupportedResponseTypes, sibling.SupportedResponseTypes, response => response.StatusCode);
        AddMissing(target.SupportedRequestFormats, sibling.SupportedRequestFormats, format => format.MediaType);
    }

    /// <summary>A parameter only stays required if both actions require it.</summary>
    private static void MergeParameters(IList<ApiParameterDescription> target, IList<ApiParameterDescription> sibling)
    {
        foreach (var parameter in target)
        {
            if (!sibling.Any(other => AreSame(other, parameter) && RequiredEntries.IsRequired(other)))
            {
                RequiredEntries.Set(parameter, isRequired: false);
            }
        }

        foreach (var parameter in sibling)
        {
            if (!target.Any(existing => AreSame(existing, parameter)))
            {
                RequiredEntries.Set(parameter, isRequired: false);
                target.Add(parameter);
            }
        }
    }

    private static bool AreSame(ApiParameterDescription one, ApiParameterDescription other) =>
        one.Source == other.Source
        && (one.Source == BindingSource.Body || one.Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase));

    private static void AddMissing<TItem, TKey>(IList<TItem> target, IList<TItem> sibling, Func<TItem, TKey> keyOf)
    {
        var keys = target.Select(keyOf).ToHashSet();
        foreach (var item in sibling)
        {
            if (keys.Add(keyOf(item)))
            {
                target.Add(item);
            }
        }
    }
}
