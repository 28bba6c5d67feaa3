using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Routing;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>Corrects ApiExplorer itself, for generators that have no package of ours. It does nothing until the app asks.</summary>
internal sealed class InputDescriptionProvider(IOptions<QueryBindingOptions> options, IServiceProvider services)
    : IApiDescriptionProvider
{
    /// <summary>After the framework's providers, and before those that copy descriptions, as API versioning does.</summary>
    public int Order => -900;

    private bool IsOn => options.Value is { Enabled: true, CorrectApiExplorer: true };

    public static bool HasCorrected(ApiDescription action) => action.Properties.ContainsKey(typeof(InputDescriptionProvider));

    public void OnProvidersExecuting(ApiDescriptionProviderContext context)
    {
        foreach (var action in IsOn ? context.Results : [])
        {
            Correct(action, services.GetRequiredService<BindingServices>().Catalog);
        }
    }

    /// <summary>OpenAPI has one operation for a path and method, so the actions that <c>[MatchQuery]</c> tells apart become one.</summary>
    public void OnProvidersExecuted(ApiDescriptionProviderContext context)
    {
        var shown = IsOn
            ? context.Results.Where(action => !action.ActionDescriptor.EndpointMetadata.Any(ApiInput.IsIgnoreAttribute))
            : [];
        foreach (
            var siblings in shown
                .GroupBy(action => (action.RelativePath, action.HttpMethod, action.GroupName))
                .Where(AreToldApart)
                .ToArray()
        )
        {
            foreach (var other in siblings.Skip(1))
            {
                Merge(siblings.First(), other);
                context.Results.Remove(other);
            }
        }
    }

    public static bool AreToldApart(IEnumerable<ApiDescription> actions) =>
        actions.Count(action => ConditionsOf(action).Length == 0) <= 1;

    public static QueryCondition[] ConditionsOf(ApiDescription action) =>
        QueryCondition.AllOf(action.ActionDescriptor.EndpointMetadata);

    private static void Correct(ApiDescription action, PlanCatalog catalog)
    {
        var (inputs, all) = (new ApiInputs(action, catalog), action.ParameterDescriptions);
        var wrong = all.Where(inputs.Supersedes).ToList();
        var (path, next) = (action.RelativePath ?? "", 0);
        foreach (
            var (input, listed) in inputs
                .All.Where(input => !input.IsIgnored)
                .Select(input => (input, inputs.ListedFor(input)))
                .ToArray()
        )
        {
            var kept = Array.Find(listed, one => input.Fits(one) && DescribedType(input, catalog) == input.Type);
            if (input.Slot.Plan.IsForeign && listed.Length > 0 && kept is null)
            {
                continue;
            }

            var right = kept
                ?? input.Describe(catalog.Metadata, listed.FirstOrDefault()?.RouteInfo, DescribedType(input, catalog));
            var isMatrix = input.Source == FromMatrixAttribute.Source;
            (right.Name, right.Source) = isMatrix
                ? (MatrixTemplate.Add(ref path, input), BindingSource.Path)
                : (input.Name, input.Source!);
            right.IsRequired = input.IsRequired || isMatrix;
            next = listed is [var first, ..] ? all.IndexOf(first) : next;
            wrong.AddRange(listed);
            wrong.RemoveAll(one => one == right);
            if (kept is null)
            {
                all.Insert(next, right);
            }

            next++;
        }

        wrong.ForEach(one => all.Remove(one));
        foreach (var condition in ConditionsOf(action).Where(condition => condition.Value is not null || !condition.IsNegated))
        {
            var parameter = all.FirstOrDefault(one =>
                one.Source == BindingSource.Query && one.Name.Equals(condition.Name, StringComparison.OrdinalIgnoreCase)
            );
            if (parameter is null)
            {
                all.Add(parameter = ApiInput.Text(condition.Name, catalog).Describe(catalog.Metadata, null, typeof(string)));
            }

            parameter.IsRequired |= !condition.IsNegated;
        }

        action.RelativePath = action.RelativePath is null ? null : path;
        action.Properties[typeof(InputDescriptionProvider)] = true;
    }

    // A generator would describe the members of a type that has a parser.
    private static Type DescribedType(ApiInput input, PlanCatalog catalog) =>
        input.IsJson
        || input.Value.Plan.Type == typeof(byte[])
        || !catalog.Metadata.GetMetadataForType(input.Value.Type).IsComplexType
            ? input.Type
        : input.IsList ? typeof(string[])
        : typeof(string);

    private static void Merge(ApiDescription into, ApiDescription other)
    {
        static bool AreAlike(ApiParameterDescription one, ApiParameterDescription two) =>
            one.Source == two.Source
            && (one.Source == BindingSource.Body || one.Name.Equals(two.Name, StringComparison.OrdinalIgnoreCase));

        foreach (var parameter in into.ParameterDescriptions)
        {
            parameter.IsRequired &= other.ParameterDescriptions.Any(one => AreAlike(one, parameter) && one.IsRequired);
        }

        foreach (
            var parameter in other.ParameterDescriptions.Where(one => !into.ParameterDescriptions.Any(own => AreAlike(own, one)))
        )
        {
            parameter.IsRequired = false;
            into.ParameterDescriptions.Add(parameter);
        }

        foreach (
            var response in other.SupportedResponseTypes.ExceptBy(
                into.SupportedResponseTypes.Select(own => own.StatusCode),
                one => one.StatusCode
            )
        )
        {
            into.SupportedResponseTypes.Add(response);
        }

        foreach (
            var format in other.SupportedRequestFormats.ExceptBy(into.SupportedRequestFormats.Select(own => own.MediaType), one =>
                one.MediaType
            )
        )
        {
            into.SupportedRequestFormats.Add(format);
        }
    }
}
