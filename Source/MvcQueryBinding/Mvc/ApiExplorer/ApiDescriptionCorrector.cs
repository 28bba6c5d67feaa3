using Microsoft.AspNetCore.Mvc.ApiExplorer;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Routing;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>Brings ApiExplorer's parameters for one action into line with the binder, for <see cref="InputDescriptionProvider"/>.</summary>
internal sealed class ApiDescriptionCorrector(ApiDescription action, ActionScopes scopes, Dictionary<BodyShape, Type> bodyTypes)
{
    private readonly PlanCatalog _catalog = scopes.For(action.ActionDescriptor).Catalog;

    /// <summary>The action's path, with the matrix variables that have been added so far.</summary>
    private string _path = action.RelativePath ?? "";

    public void Correct()
    {
        CorrectParameters();
        foreach (var condition in SiblingActions.ConditionsOf(action).Where(condition => !condition.ForbidsKey))
        {
            AddCondition(condition);
        }

        if (action.RelativePath is not null)
        {
            action.RelativePath = _path;
        }
    }

    // ApiExplorer has no source for a cookie, and a generator would take ours for the query.
    private static bool CanBeListed(ApiInput input) => !input.IsIgnored && input.Source != FromCookieAttribute.Source;

    private void CorrectParameters()
    {
        var inputs = new ApiInputs(action, scopes);
        var parameters = action.ParameterDescriptions;
        var editor = new ParameterListEditor<ApiParameterDescription>(parameters, parameters.Where(inputs.Supersedes));

        // All entries are looked up first, because the loop renames them and adds others.
        var matches = inputs.All.Where(CanBeListed).Select(input => (input, inputs.ListedFor(input))).ToArray();
        foreach (var (input, listed) in matches)
        {
            var type = input.GetTypeWithoutMembers(_catalog.Metadata);
            var reusable = Array.Find(listed, entry => input.Fits(entry) && type == input.Type);

            // What the app's own binder reads is not known, so ApiExplorer's entries for it stay.
            if (input.Slot.Plan.IsForeign && listed.Length > 0 && reusable is null)
            {
                continue;
            }

            var declarations = new EntryDeclarations(input, _catalog.Metadata);
            var parameter = reusable ?? declarations.CreateEntry(listed.FirstOrDefault()?.RouteInfo, type);
            declarations.AddConstructorParameter(parameter);
            Update(parameter, input);
            if (listed.Length > 0)
            {
                editor.MoveTo(listed[0]);
            }

            editor.Supersede(listed);
            editor.Place(parameter);
        }

        editor.RemoveSuperseded();
        new BodyDescriptions(action, _catalog, bodyTypes).Add(inputs.Body);
    }

    private void Update(ApiParameterDescription parameter, ApiInput input)
    {
        if (input.Source == FromMatrixAttribute.Source)
        {
            parameter.Name = MatrixTemplate.Add(ref _path, input);
            parameter.Source = BindingSource.Path;
            parameter.IsRequired = true;
            return;
        }

        parameter.Name = input.Name;
        parameter.Source = input.Source!;
        RequiredEntries.Set(parameter, input.IsRequired);
    }

    private void AddCondition(QueryCondition condition)
    {
        var parameter = action.ParameterDescriptions.FirstOrDefault(entry =>
            entry.Source == BindingSource.Query && condition.HasName(entry.Name)
        );
        if (parameter is null)
        {
            parameter = ApiInput.Text(condition.Name, _catalog).Describe(_catalog.Metadata, route: null, typeof(string));
            action.ParameterDescriptions.Add(parameter);
        }

        if (condition.RequiresKey)
        {
            RequiredEntries.Set(parameter, isRequired: true);
        }
    }
}
