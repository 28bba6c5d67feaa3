using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;

namespace MvcQueryBinding.Describing;

/// <summary>Corrects the form that a generator has made for a <c>[FromForm]</c> model. What the app's filters did to a field stays.</summary>
/// <param name="generated">The operation.</param>
/// <param name="describe">Gives a field's schema, from the generator's own if it has one.</param>
internal sealed class ListedForm(GeneratedOperation generated, Func<ApiInput, IOpenApiSchema?, IOpenApiSchema> describe)
{
    public void Correct(ApiBody body)
    {
        if (
            generated.Operation.RequestBody is not OpenApiRequestBody request
            || body.ListedFields.Count + body.UnboundEntries.Count == 0
        )
        {
            return;
        }

        var mediaTypes = Contents.MediaTypesOf(request).ToArray();
        foreach (var media in mediaTypes.DistinctBy(candidate => candidate.Schema))
        {
            // Microsoft's generator gives each parameter a part of its own.
            var parts = (media.Schema?.AllOf ?? [])
                .Append(media.Schema)
                .OfType<OpenApiSchema>()
                .Where(part => part.Properties is { Count: > 0 })
                .ToArray();
            var form = new Form(parts, [.. mediaTypes.Where(other => other.Schema == media.Schema)]);
            body.UnboundEntries.ForEach(entry => form.Remove(form.Find([entry])));
            body.ListedFields.ForEach(field => CorrectField(form, field, request));
        }

        if (body.HasListedFile && Contents.Of(request).ToArray() is [(BodyMediaTypes.UrlEncoded, var only)])
        {
            Contents.Set(request, [(BodyMediaTypes.ForForm(generated.Action)[0], only)]);
        }
    }

    private void CorrectField(Form form, ApiInput field, OpenApiRequestBody request)
    {
        var listed = generated
            .Action.ParameterDescriptions.Where(entry => ApiBody.IsInForm(entry) && field.Covers(entry))
            .ToArray();
        var shown = form.Find(listed);

        // If ApiExplorer lists the field and the form lacks it, the app has hidden it.
        if (form.Parts.Length == 0 || (shown.Length == 0 && listed.Length > 0))
        {
            return;
        }

        var part = shown.Length == 0 ? form.Parts[^1] : shown[0].Part;
        var isShownWhole =
            shown.Length == 1 && listed is [var entry] && entry.Name.Equals(field.ListedAs, StringComparison.OrdinalIgnoreCase);
        var schema = describe(field, isShownWhole ? part.Properties![shown[0].Name] : null);
        var isRequired = field.IsRequired || (isShownWhole && part.Required?.Contains(shown[0].Name) == true);
        if (isShownWhole)
        {
            form.RenameEncoding(shown[0].Name, field.Name);
        }

        form.Remove(shown, keptEncoding: field.Name);
        part.Properties = new Dictionary<string, IOpenApiSchema>(part.Properties!.ToArray()) { [field.Name] = schema };
        if (isRequired)
        {
            part.Required = new HashSet<string>([.. part.Required ?? Enumerable.Empty<string>(), field.Name]);
            request.Required = true;
        }
    }

    /// <summary>The objects that hold a form's fields, and the media types that show them.</summary>
    private sealed record Form(OpenApiSchema[] Parts, OpenApiMediaType[] MediaTypes)
    {
        /// <summary>The first field for each entry. A generator may have changed its name's letter case or underscores.</summary>
        public (OpenApiSchema Part, string Name)[] Find(IEnumerable<ApiParameterDescription> entries)
        {
            var fields = Parts.SelectMany(part => part.Properties!.Keys, (part, name) => (Part: part, Name: name)).ToArray();
            return
            [
                .. entries.SelectMany(entry =>
                    fields
                        .Where(field => ParameterNames.AreAlike(entry.Name, field.Name))
                        .OrderByDescending(field => field.Name.Equals(entry.Name, StringComparison.OrdinalIgnoreCase))
                        .Take(1)
                ),
            ];
        }

        public void Remove((OpenApiSchema Part, string Name)[] fields, string? keptEncoding = null)
        {
            foreach (var (part, name) in fields)
            {
                part.Properties!.Remove(name);
                part.Required?.Remove(name);
                if (name != keptEncoding)
                {
                    Array.ForEach(MediaTypes, media => media.Encoding?.Remove(name));
                }
            }
        }

        public void RenameEncoding(string oldName, string newName)
        {
            foreach (var encodings in MediaTypes.Select(media => media.Encoding))
            {
                if (encodings is not null && encodings.Remove(oldName, out var encoding))
                {
                    encodings[newName] = encoding;
                }
            }
        }
    }
}
