using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace MvcQueryBinding.Tests.Setup;

public class TrimmingTests
{
    [Test]
    public void Every_way_into_the_library_warns_a_trimmed_app()
    {
        Type[] factories = [typeof(QueryBindingExtensions), typeof(QueryBinder), typeof(QueryWriter)];
        Type[] wrappers = [typeof(Query<>), typeof(Route<>), typeof(Form<>)];

        var entryPoints = factories
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
            .Concat(wrappers.Select(type => type.GetProperty("Value").GetMethod));

        entryPoints.ShouldAllBe(method => method.IsDefined(typeof(RequiresUnreferencedCodeAttribute)));
    }
}
