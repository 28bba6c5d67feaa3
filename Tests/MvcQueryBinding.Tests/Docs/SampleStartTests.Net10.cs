using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Sample;

namespace MvcQueryBinding.Tests.Docs;

public class SampleStartTests
{
    [Test]
    public async Task The_sample_starts_in_Development_without_a_warning()
    {
        using var logs = new LogSink();
        await using var sample = new WebApplicationFactory<MoviesController>();
        await using var app = sample.WithWebHostBuilder(host =>
            host.UseEnvironment(Environments.Development).ConfigureLogging(logging => logging.AddProvider(logs))
        );

        using var client = app.CreateClient();

        logs.Lines.ShouldContain(line => line.Contains("Hosting environment: Development"));
        logs.Lines.ShouldNotContain(line => line.StartsWith("Warning") || line.StartsWith("Error"));
    }
}
