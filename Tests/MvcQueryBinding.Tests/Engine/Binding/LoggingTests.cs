using Microsoft.Extensions.Logging;
using MvcQueryBinding.Tests.Cases;

namespace MvcQueryBinding.Tests.Binding;

public class LoggingTests
{
    [Test]
    public async Task The_debug_log_says_which_keys_were_rewritten_or_ignored_and_has_no_values()
    {
        await using var app = await TestApp.StartAsync([typeof(ShapesController)], mvc =>
            mvc.AddQueryBinding().Services.AddLogging(logging => logging.AddFilter("MvcQueryBinding", LogLevel.Debug))
        );

        await app.GetAsync("/record?term=secret&tags[]=secret&tags[]=secret&lines[4][sku]=secret&trem=secret&a%0D%0Ab=secret");

        app.Logs.Lines.ShouldBe([
            "Debug: The key 'tags[]' was read as 'Tags'.",
            "Debug: The key 'lines[4][sku]' was read as 'Lines[0].Sku'.",
            "Debug: The key 'trem' was ignored: it addresses no bindable member.",
            @"Debug: The key 'a\u000d\u000ab' was ignored: it addresses no bindable member.",
        ]);
    }
}
