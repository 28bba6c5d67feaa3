using System.ComponentModel;
using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using MvcQueryBinding.Pagination;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>Makes the parameters for an input, in a style that OpenAPI clients send and the binder reads.</summary>
internal sealed class ParameterBuilder(SchemaBuilder schemas)
{
    public IEnumerable<OpenApiParameter> For(Input input, Func<string, bool> isInTemplate)
    {
        if (input.Slot.Plan.Type == typeof(PageRequest))
        {
            return Paging(input.Name, PagingRules.Of(input.Slot.Declaration));
        }

        var source =
            input.Source is null || input.Source == BindingSource.Custom
                ? (isInTemplate(input.Slot.Name!.Declared) ? BindingSource.Path : BindingSource.Query)
                : input.Source;
        var parameter = new OpenApiParameter
        {
            Name = input.Name,
            Required = input.IsRequired,
            Description = input.Slot.Declaration.Find<DescriptionAttribute>()?.Description
                ?? input.Slot.Declaration.FirstOf(part => part.Description),
            Deprecated = input.Slot.Declaration.Find<ObsoleteAttribute>() is not null,
        };

        if (source == BindingSource.Query && input.Slot.Plan is not FilePlan)
        {
            parameter.In = ParameterLocation.Query;
            SetQueryStyle(parameter, input);
        }
        else if (source == FromMatrixAttribute.Source)
        {
            MatrixPaths.Describe(parameter, input, schemas);
        }
        else if (source == BindingSource.Header || (source == BindingSource.Path && isInTemplate(input.Slot.Name!.Declared)))
        {
            parameter.Name = input.Slot.Name!.Declared;
            parameter.Schema = schemas.Of(input);
            (parameter.In, parameter.Required) =
                source == BindingSource.Path ? (ParameterLocation.Path, true) : (ParameterLocation.Header, input.IsRequired);
        }

        return parameter.In is null ? [] : [parameter];
    }

    private void SetQueryStyle(OpenApiParameter parameter, Input input)
    {
        static bool IsSingle(Slot slot) => slot.Plan is ForeignPlan or ScalarPlan { FlagList: null };

        var (plan, schema) = (input.Slot.Plan, schemas.Of(input));
        if (
            plan is ObjectPlan or CollectionPlan
            && !plan.Children.All(IsSingle)
            && plan is not ListPlan { Element.Plan: ScalarPlan }
        )
        {
            // No style reaches deeper than one level, but any client can send JSON.
            parameter.Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = new() { Schema = schema } };
            return;
        }

        parameter.Schema = schema;
        (ParameterStyle Style, bool Explode)? spelling = plan switch
        {
            ObjectPlan or DictionaryPlan => (ParameterStyle.DeepObject, true),
            ListPlan { Delimiter: ',' } => (ParameterStyle.Form, false),
            ListPlan { Delimiter: '|' } => (ParameterStyle.PipeDelimited, false),
            ListPlan { Delimiter: ' ' } => (ParameterStyle.SpaceDelimited, false),
            _ => null,
        };
        if (spelling is var (style, explode))
        {
            (parameter.Style, parameter.Explode) = (style, explode);
        }
    }

    private static OpenApiParameter[] Paging(string prefix, PagingRules rules)
    {
        OpenApiParameter Query(string name, string description, OpenApiSchema schema) =>
            new()
            {
                Name = ModelNames.CreatePropertyModelName(prefix, name),
                In = ParameterLocation.Query,
                Description = description,
                Schema = schema,
            };
        static OpenApiSchema Number(int min, int? max, int byDefault) =>
            new()
            {
                Type = JsonSchemaType.Integer,
                Format = "int32",
                Minimum = min.ToString(CultureInfo.InvariantCulture),
                Maximum = max?.ToString(CultureInfo.InvariantCulture),
                Default = byDefault,
            };

        // A default would be sent back, and it may name a property that clients cannot sort by.
        var sort = new OpenApiSchema
        {
            Type = JsonSchemaType.String,
            Enum = rules.Sortable?.SelectMany(name => new JsonNode[] { name, $"-{name}" }).ToList(),
        };
        var unsorted =
            rules.DefaultSort.Count > 0 ? $" The default is {string.Join(',', rules.DefaultSort.Select(SortText.Write))}." : "";
        return
        [
            Query("page", $"The page, counted from {rules.FirstPage}.", Number(rules.FirstPage, null, rules.FirstPage)),
            Query("size", "The most items on a page.", Number(1, rules.MaxSize, rules.DefaultSize)),
            .. rules.Sortable is []
                ? Array.Empty<OpenApiParameter>()
                :
                [
                    Query(
                        "sort",
                        $"What to sort by; a minus sign means descending.{unsorted}",
                        new() { Type = JsonSchemaType.Array, Items = sort }
                    ),
                ],
        ];
    }
}
