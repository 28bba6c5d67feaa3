using System.IO.Enumeration;

namespace MvcQueryBinding.Configuration;

/// <summary>Other options for the controllers and pages whose full name fits a pattern.</summary>
/// <param name="Match">The pattern.</param>
/// <param name="Configure">Changes a copy of the app's options.</param>
/// <param name="IsFromCode">False if it came from configuration.</param>
internal sealed record OptionsScope(string Match, Action<QueryBindingOptions> Configure, bool IsFromCode)
{
    /// <summary>A nested class is named with dots, as in C#, or with the plus sign of its <see cref="Type.FullName"/>.</summary>
    public bool Fits(Type type)
    {
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        var name = (definition.FullName ?? definition.Name).Split('`')[0];
        return FileSystemName.MatchesSimpleExpression(Match.Trim().Replace('+', '.'), name.Replace('+', '.'));
    }
}
