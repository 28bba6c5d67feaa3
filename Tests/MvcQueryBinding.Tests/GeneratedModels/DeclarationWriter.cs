using System.Text;

namespace MvcQueryBinding.Tests.GeneratedModels;

/// <summary>Declares a model in C#. Each of its objects and collections gets a shape of its own.</summary>
/// <param name="random">Chooses the shapes. Without it they are the plain mutable ones that stock MVC binds.</param>
public sealed class DeclarationWriter(Random? random)
{
    private readonly StringBuilder _source = new();

    private enum Shape
    {
        MutableClass,
        InitClass,
        MutableStruct,
        Record,
        RecordStruct,
        DerivedRecord,
        ConstructorClass,
        ConstructorStruct,
    }

    public string Write(string space, ObjectSpec model)
    {
        Declare(model);
        return $"namespace {space}\n{{\n{_source}}}\n";
    }

    private static string Checked(MemberSpec member, string value) =>
        member.IsPicky ? $"{value} != 13 ? {value} : throw new ArgumentException(\"unlucky\")" : value;

    private static string Initial(MemberSpec member)
    {
        if (member.HasDefault)
        {
            return ((ValueSpec)member.Type).Default;
        }

        return member.Shared?.Field ?? "default!";
    }

    private static string AttributesOf(MemberSpec member, bool saysRequired, string target = "")
    {
        // [Editable] cannot stand on a parameter.
        var isForProperty = target == "param" && member.Guard == "Editable(false)";
        string?[] attributes =
        [
            isForProperty ? $"property: {member.Guard}" : member.Guard,
            member.HasRange ? "Range(-99, 99)" : null,
            member.Attribute,
            member.HasAlias ? $"MvcQueryBinding.KeyAlias(\"old{member.Name}\")" : null,
            member.IsRequired && saysRequired ? "BindRequired" : null,
        ];
        return string.Concat(attributes.OfType<string>().Select(attribute => $"[{attribute}] "));
    }

    private T Pick<T>(params T[] choices) => choices[random?.Next(choices.Length) ?? 0];

    private string Code(TypeSpec type) =>
        type switch
        {
            ValueSpec value => value.Code,
            FixtureSpec fixture => fixture.Code,
            ListSpec list => Pick(
                    "List<#>",
                    "#[]",
                    "IReadOnlyList<#>",
                    "ImmutableArray<#>",
                    "ImmutableList<#>",
                    "Collection<#>",
                    "Chain<#>"
                )
                .Replace("#", Code(list.Element), StringComparison.Ordinal),
            MapSpec map =>
                $"{Pick("Dictionary", "IReadOnlyDictionary", "ImmutableDictionary", "IDictionary")}<{map.Key.Code}, {Code(map.Value)}>",
            _ => Declare((ObjectSpec)type),
        };

    private string Declare(ObjectSpec model)
    {
        var shape = Pick(Enum.GetValues<Shape>());
        var members = Array.ConvertAll(model.Members, member =>
            (Spec: member, Code: (member.Shared?.Code ?? Code(member.Type)) + (member.IsNullable ? "?" : ""))
        );
        var keyword = shape switch
        {
            Shape.MutableStruct or Shape.ConstructorStruct => "struct",
            Shape.Record or Shape.DerivedRecord => "record",
            Shape.RecordStruct => "record struct",
            _ => "class",
        };
        var body = new StringBuilder(shape == Shape.MutableStruct ? $"public {model.Name}() {{ }}\n" : "");
        var parameters = new List<string>();
        var inherited = new List<string>();
        foreach (var (member, code) in members)
        {
            // What a constant cannot state is left to a property in any shape.
            if (shape <= Shape.MutableStruct || member.Shared is not null)
            {
                var setter =
                    $"{(shape is Shape.MutableClass or Shape.MutableStruct ? "set" : "init")} => field = {Checked(member, "value")};";
                var isKeyword = member.IsRequired && Pick(false, true);
                body.AppendLine(
                    null,
                    $"{AttributesOf(member, !isKeyword)}public {(isKeyword ? "required " : "")}{code} {member.Name} {{ get; {setter} }} = {Initial(member)};"
                );
                continue;
            }

            var isRecord = shape <= Shape.DerivedRecord;
            var isOnProperty =
                (!isRecord && member.Guard == "Editable(false)") || ((!isRecord || member.IsPicky) && Pick(false, true));
            var name = isRecord ? member.Name : member.Name.ToLowerInvariant();
            var parameter =
                $"{(isOnProperty ? "" : AttributesOf(member, saysRequired: true, "param"))}{code} {name} = {Initial(member)}";
            var isInherited = shape == Shape.DerivedRecord && !member.IsPicky && Pick(false, true);
            parameters.Add(isInherited ? $"{code} {name} = {Initial(member)}" : parameter);
            inherited.AddRange(isInherited ? [parameter] : []);
            if (!isRecord || member.IsPicky)
            {
                body.AppendLine(
                    null,
                    $"{(isOnProperty ? AttributesOf(member, saysRequired: true) : "")}public {code} {member.Name} {{ get; }} = {Checked(member, name)};"
                );
            }
        }

        var bases = new List<string>();
        if (shape == Shape.DerivedRecord)
        {
            _source.AppendLine(null, $"public record {model.Name}Base({string.Join(", ", inherited)});");
            bases.Add(
                $"{model.Name}Base({string.Join(", ", inherited.Select(parameter => parameter.Split(" = ")[0].Split(' ')[^1]))})"
            );
        }

        if (model.Unlucky is not null)
        {
            bases.Add("IValidatableObject");
            body.AppendLine(
                null,
                $"public IEnumerable<ValidationResult> Validate(ValidationContext context) => {model.Unlucky} == 7 ? [new(\"seven\")] : [];"
            );
        }

        var parameterList = shape > Shape.MutableStruct ? $"({string.Join(", ", parameters)})" : "";
        var baseList = bases.Count > 0 ? $" : {string.Join(", ", bases)}" : "";
        _source.AppendLine(null, $"public {keyword} {model.Name}{parameterList}{baseList}\n{{\n{body}}}");
        return model.Name;
    }
}
