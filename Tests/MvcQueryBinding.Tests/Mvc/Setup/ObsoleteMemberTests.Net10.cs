using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace MvcQueryBinding.Tests.Setup;

/// <summary>The next .NET removes what this one marks obsolete. The compiled code is read, so no suppressed warning hides a use.</summary>
public class ObsoleteMemberTests
{
    [TestCase("MvcQueryBinding")]
    [TestCase("MvcQueryBinding.OpenApi")]
    [TestCase("MvcQueryBinding.Swashbuckle")]
    [TestCase("MvcQueryBinding.Sample")]
    public void A_package_uses_nothing_obsolete(string name) => ObsoleteMembersUsedBy(Assembly.Load(name)).ShouldBeEmpty();

    [Test]
    public void The_search_finds_a_use_whose_warning_is_suppressed()
    {
#pragma warning disable CS0618
        TimeZone.CurrentTimeZone.ShouldNotBeNull();
#pragma warning restore CS0618

        ObsoleteMembersUsedBy(typeof(ObsoleteMemberTests).Assembly).ShouldContain("System.TimeZone");
    }

    private static string[] ObsoleteMembersUsedBy(Assembly assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly.Location));
        var metadata = image.GetMetadataReader();
        var tokens = metadata
            .TypeReferences.Select(type => MetadataTokens.GetToken(type))
            .Concat(metadata.MemberReferences.Select(member => MetadataTokens.GetToken(member)));

        return
        [
            .. tokens.Select(token => Resolve(assembly.ManifestModule, token)).Where(IsObsolete).Select(member => $"{member}"),
        ];
    }

    /// <summary>A member of a generic type can only be resolved with type arguments, and any will do.</summary>
    private static MemberInfo? Resolve(Module module, int token)
    {
        Type[] arguments = [.. Enumerable.Repeat(typeof(object), 8)];
        try
        {
            return module.ResolveMember(token, arguments, arguments);
        }
        catch (Exception exception) when (exception is ArgumentException or TypeLoadException)
        {
            return null;
        }
    }

    private static bool IsObsolete(MemberInfo? member)
    {
        var property = member is MethodInfo { IsSpecialName: true } accessor
            ? accessor.DeclaringType.GetProperties().FirstOrDefault(candidate => candidate.GetAccessors().Contains(accessor))
            : null;
        var declarations = new[] { member, property }.OfType<MemberInfo>();

        // The compiler marks some members obsolete only to keep older compilers away from them.
        return declarations.Any(declaration =>
            declaration.IsDefined(typeof(ObsoleteAttribute), inherit: false)
            && !declaration.CustomAttributes.Any(attribute =>
                attribute.AttributeType.Name is "CompilerFeatureRequiredAttribute" or "IsByRefLikeAttribute"
            )
        );
    }
}
