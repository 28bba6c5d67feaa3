using System.Reflection;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>NSwag finds no XML comments for an emitted property, so its own reader is asked for those of the real one.</summary>
internal static class NSwagComments
{
    // It is known by its name, since this package has no dependencies.
    private static readonly Type? Reader = Type.GetType("Namotion.Reflection.XmlDocsExtensions, Namotion.Reflection");

    /// <summary>Whether the app has NSwag.</summary>
    public static bool IsPresent => Reader is not null;

    public static string? Of(ApiInput input)
    {
        if (input.MethodParameter is { } parameter)
        {
            return Read("GetXmlDocs", parameter);
        }

        return input.Property is { } property ? Read<MemberInfo>("GetXmlDocsSummary", property) : null;
    }

    private static string? Read<TDeclaration>(string methodName, TDeclaration declaration)
    {
        var method = Reader
            ?.GetMethods()
            .FirstOrDefault(candidate =>
                candidate.Name == methodName
                && candidate.GetParameters() is [var first, { IsOptional: true }]
                && first.ParameterType == typeof(TDeclaration)
            );
        var comment = AppCode.TryRun(() => method?.Invoke(null, [declaration, Type.Missing])) as string;
        return string.IsNullOrEmpty(comment) ? null : comment;
    }
}
