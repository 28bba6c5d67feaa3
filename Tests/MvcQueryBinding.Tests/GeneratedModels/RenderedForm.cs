using System.Collections;
using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace MvcQueryBinding.Tests.GeneratedModels;

/// <summary>Renders a model's inputs with MVC's own HTML generator, and collects what a browser would submit from them.</summary>
public sealed class RenderedForm
{
    private static readonly ServiceProvider Views = new ServiceCollection()
        .AddLogging()
        .AddMvcCore()
        .AddViews()
        .Services.BuildServiceProvider();

    private readonly IHtmlGenerator _html = Views.GetRequiredService<IHtmlGenerator>();
    private readonly ViewContext _view;

    public RenderedForm(object model, ModelStateDictionary state)
    {
        var metadata = Views.GetRequiredService<IModelMetadataProvider>();
        _view = new ViewContext
        {
            HttpContext = new DefaultHttpContext { RequestServices = Views },
            ViewData = new(metadata, state),
            ClientValidationEnabled = false,
        };
        var hasPrefix = state.Keys.Any(key => key.StartsWith("search.", StringComparison.Ordinal));
        Render(metadata.GetModelExplorerForType(model.GetType(), model), hasPrefix ? "search" : "", path: "");
    }

    public QueryString Submitted { get; private set; }

    /// <summary>The <see cref="Snapshot"/> paths of the values that have an input.</summary>
    public List<string> Paths { get; } = [];

    private void Render(ModelExplorer value, string name, string path)
    {
        if (value.Model is IList list && value.Metadata.ElementType is { } element && value.Model is not (byte[] or ValueType))
        {
            RenderList(value, list, element, name, path);
        }
        else if (value.Model is bool or Enum or DateOnly or int or decimal or TimeSpan)
        {
            Submit(name, Input(value, name));
            Paths.Add(path);
        }
        else if (value.Model is not null && value.Model.GetType().Namespace is ['N', ..])
        {
            foreach (var property in value.Properties)
            {
                Render(
                    property,
                    ModelNames.CreatePropertyModelName(name, property.Metadata.Name),
                    $"{path}/{property.Metadata.Name.ToLowerInvariant()}"
                );
            }
        }
    }

    private void RenderList(ModelExplorer value, IList list, Type element, string name, string path)
    {
        if (element.IsEnum && list.Count == 1)
        {
            var selected = _html.GetCurrentValues(_view, value, name, allowMultiple: true);
            Submit(name, Enum.GetNames(element).FirstOrDefault(selected.Contains));
            Paths.Add($"{path}/0");
        }
        else if (list.Count > 0 && list[0] is { } first)
        {
            Render(value.GetExplorerForExpression(element, first), $"{name}[0]", $"{path}/0");
        }
    }

    private string? Input(ModelExplorer value, string name)
    {
        switch (value.Model)
        {
            case bool:
                return _html.GenerateCheckBox(_view, value, name, isChecked: null, null).Attributes.ContainsKey("checked")
                    ? "true"
                    : "false";
            case Enum:
                var selected = _html.GetCurrentValues(_view, value, name, allowMultiple: false);
                return Enum.GetNames(value.Model.GetType()).FirstOrDefault(selected.Contains);
            case DateOnly:
                // A browser empties a date input whose value has another format.
                var text = _html.GenerateTextBox(_view, value, name, value.Model, "{0:yyyy-MM-dd}", null).Attributes["value"];
                return DateOnly.TryParseExact(text, "yyyy-MM-dd", out _) ? text : "";
            default:
                return _html
                    .GenerateTextBox(
                        _view,
                        value,
                        name,
                        Convert.ToString(value.Model, CultureInfo.InvariantCulture),
                        format: null,
                        null
                    )
                    .Attributes["value"];
        }
    }

    private void Submit(string name, string? value) => Submitted = Submitted.Add(name, value ?? "");
}
