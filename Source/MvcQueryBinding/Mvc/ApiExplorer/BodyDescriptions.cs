using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>Adds an <see cref="ApiBody"/> to ApiExplorer's entries, for <see cref="ApiDescriptionCorrector"/>.</summary>
internal sealed class BodyDescriptions(ApiDescription action, PlanCatalog catalog, Dictionary<BodyShape, Type> emitted)
{
    public void Add(ApiBody body)
    {
        CorrectListedForm(body);
        if (body.Whole is { } whole)
        {
            AddJson(whole.Slot.Type, whole.IsRequired);
        }
        else if (body.JsonMembers.Count > 0)
        {
            var type = new BodyTypes(catalog, emitted).GetOrCreate(
                body.JsonMembers[0].Parameter!.ParameterType,
                body.JsonMembers
            );
            AddJson(type, body.JsonMembers.Exists(member => member.IsRequired));
        }
        else if (body.Fields.Count > 0)
        {
            AddForm(body.Fields);
        }
    }

    private void CorrectListedForm(ApiBody body)
    {
        var entries = action.ParameterDescriptions;
        body.UnboundEntries.ForEach(entry => entries.Remove(entry));
        var matches = body
            .ListedFields.Select(field =>
                (field, entries.Where(entry => ApiBody.IsInForm(entry) && field.Covers(entry)).ToArray())
            )
            .ToArray();
        foreach (var (field, listed) in matches)
        {
            if (listed is [var only] && field.Fits(only))
            {
                only.Name = field.Name;
                RequiredEntries.Set(only, field.IsRequired);
                continue;
            }

            var position = listed.Length == 0 ? entries.Count : entries.IndexOf(listed[0]);
            Array.ForEach(listed, entry => entries.Remove(entry));
            entries.Insert(position, Describe(field));
        }

        if (body.HasListedFile)
        {
            AddFormats(BodyMediaTypes.ForForm(action));
        }
    }

    private void AddJson(Type type, bool isRequired)
    {
        var input = ApiInput.Text("body", catalog) with { Source = BindingSource.Body, IsRequired = isRequired };
        action.ParameterDescriptions.Add(input.Describe(catalog.Metadata, route: null, type));
        AddFormats(BodyMediaTypes.ForJson(action));
    }

    private void AddForm(List<ApiInput> fields)
    {
        foreach (var placeholder in action.ParameterDescriptions.Where(ApiBody.IsPlaceholder).ToArray())
        {
            action.ParameterDescriptions.Remove(placeholder);
        }

        foreach (var field in fields)
        {
            action.ParameterDescriptions.Add(Describe(field));
        }

        AddFormats(BodyMediaTypes.ForForm(action));
    }

    private ApiParameterDescription Describe(ApiInput field)
    {
        if (!field.IsFile)
        {
            var sentAs = field.GetTypeWithoutMembers(catalog.Metadata);
            return new EntryDeclarations(field, catalog.Metadata).CreateEntry(route: null, sentAs);
        }

        // NSwag would take an array of files for a query parameter.
        var type = field.IsManyFiles ? typeof(List<IFormFile>) : typeof(IFormFile);
        return (field with { Source = BindingSource.FormFile, Default = null }).Describe(catalog.Metadata, route: null, type);
    }

    private void AddFormats(string[] mediaTypes)
    {
        if (action.SupportedRequestFormats.Count > 0)
        {
            return;
        }

        foreach (var mediaType in mediaTypes)
        {
            action.SupportedRequestFormats.Add(new ApiRequestFormat { MediaType = mediaType });
        }
    }
}
