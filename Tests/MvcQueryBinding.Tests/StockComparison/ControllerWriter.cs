namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>Writes the C# of a generated controller and of its models.</summary>
internal static class ControllerWriter
{
    public const string Usings = "using System.Text.Json.Serialization; using MvcQueryBinding.Tests.StockComparison;\n";

    public static string Write(ActionSpec action, List<string> sharedValues)
    {
        var variable = action.RouteVariable is null ? "" : $"/{{{action.RouteVariable.Key}?}}";
        var results = action.Parameters.Select(parameter => parameter.Name).ToList();
        var update = "";
        if (action.Updated is { } updated)
        {
            update =
                $"var edited = {Filled(updated.Shape, depth: 0)}; "
                + $"await TryUpdateModelAsync(edited, \"{action.UpdatePrefix}\"); ";
            results.Add(updated.Name);
        }

        results.AddRange(sharedValues.Select((value, number) => $"static{number} = {value}"));
        return $$"""
            public class {{action.Name}}Controller : ComparedController {
              public static void Reset() { {{string.Concat(sharedValues.Select(value => $"{value} = \"usual\"; "))}}}
              [Route("{{action.Name}}{{variable}}")] {{action.Filter}}
              public async System.Threading.Tasks.Task Run({{Parameters(action.Parameters)}})
              { {{update}}Keep(new { {{string.Join(", ", results)}} }); } }

            """;
    }

    public static string Declaration(Shape model) =>
        model.IsRecord
            ? $"public record {model.Type}({Parameters(model.Members)});"
            : $"public class {model.Type} {{ {string.Concat(model.Members.Select(Property))}}}";

    private static string TypeOf(Member member) =>
        member.Shape.Kind == Kind.Object && !member.IsParameter ? $"{member.Shape.Type}?" : member.Shape.Type;

    private static IEnumerable<Member> OptionalLast(List<Member> members) =>
        members.OrderBy(member => member.Default is not null);

    private static string Parameters(List<Member> members) => string.Join(", ", OptionalLast(members).Select(Parameter));

    private static string Parameter(Member member) =>
        $"{member.Attributes}{TypeOf(member)} {member.Name}{(member.Default is null ? "" : $" = {member.Default}")}";

    private static string Property(Member member) =>
        $"{member.Attributes}public {TypeOf(member)} {member.Name} {{ get; set; }} "
        + (member.Default is null ? "" : $"= {member.Default}; ");

    /// <summary>A value as a database would give it: not zero, and not the initialiser's.</summary>
    private static string Filled(Shape shape, int depth)
    {
        string Inner(Shape inner) => Filled(inner, depth + 1);
        var arguments = OptionalLast(shape.Members).Select(member => Inner(member.Shape));
        var assignments = shape
            .Members.Where(member => member.Shape.Kind != Kind.Object || (depth == 0 && member.Default is null))
            .Select(member => $"{member.Name} = {Inner(member.Shape)}");
        return shape.Kind switch
        {
            Kind.Value => StoredValue(shape),
            Kind.List => $"[{Inner(shape.Element)}]",
            Kind.Dictionary => $"new() {{ [\"old\"] = {Inner(shape.Element)} }}",
            _ when shape.IsRecord => $"new {shape.Type}({string.Join(", ", arguments)})",
            _ => $"new {shape.Type} {{ {string.Join(", ", assignments)} }}",
        };
    }

    private static string StoredValue(Shape shape) =>
        shape.Type.TrimEnd('?') switch
        {
            "string" => "\"stored\"",
            "int" => "9",
            "decimal" => "500m",
            "bool" => "true",
            "DayOfWeek" => "DayOfWeek.Saturday",
            "DateTime" => "new DateTime(1999, 9, 9)",
            _ => "new Guid(\"99999999-9999-9999-9999-999999999999\")",
        };
}
