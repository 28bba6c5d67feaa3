using System.Text.Json;
using System.Text.Json.Serialization;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>The names that a member or a parameter goes by.</summary>
internal sealed class SlotName
{
    public SlotName(string codeName, Declaration declaration, Plan plan, Settings settings)
    {
        var given = declaration.BindingParts.Select(part => part.BinderModelName).FirstOrDefault(name => name is not null);
        var configured = given is not null
            ? null
            : (settings.UseJsonPropertyNames ? declaration.Find<JsonPropertyNameAttribute>()?.Name : null)
                ?? settings.KeyNaming switch
                {
                    KeyNaming.SnakeCase => JsonNamingPolicy.SnakeCaseLower.ConvertName(codeName),
                    KeyNaming.KebabCase => JsonNamingPolicy.KebabCaseLower.ConvertName(codeName),
                    _ => null,
                };

        (InCode, Declared) = (codeName, given ?? codeName);
        InErrors = configured ?? Declared;
        Written = configured ?? given ?? JsonNamingPolicy.CamelCase.ConvertName(codeName);
        Paths =
        [
            .. new[] { Declared, InErrors }.Distinct(StringComparer.OrdinalIgnoreCase).SelectMany(name => PathsOf(name, plan)),
        ];
    }

    public string InCode { get; }

    /// <summary>The name that stock MVC binds, and that other value providers and Razor know.</summary>
    public string Declared { get; }

    public string InErrors { get; }

    /// <summary>The name in written queries and in OpenAPI.</summary>
    public string Written { get; }

    /// <summary>The accepted names as segments, since a name may be <c>page[size]</c>.</summary>
    public string[][] Paths { get; }

    // A name that ends in [] also takes the other spellings. For a list, the brackets are then just one of them.
    private static string[][] PathsOf(string name, Plan plan) =>
        Segment.Split(name) switch
        {
            [_, .., ""] path => plan is ListPlan ? [path[..^1]] : [path, path[..^1]],
            var path => [path],
        };
}
