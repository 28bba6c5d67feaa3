using System.Diagnostics;

// Loads the sample over loopback, without the library, with it and while it observes, and fails if its memory keeps growing.
void LoadSample(FilePath assembly, int seconds)
{
    const int Rounds = 4;
    const double AllowedGrowth = 1.15;
    var wrk = Require("wrk", "wrk");
    foreach (var mode in new[] { "Enabled=false", "Enabled=true", "Observe=true" })
    {
        // Stock MVC has no check for unknown keys, so ours is off too.
        var arguments = $"\"{assembly}\" --urls=http://127.0.0.1:0 --QueryBinding:{mode} --QueryBinding:UnknownKeys=Ignore";
        using var server = Process.Start(new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = assembly.GetDirectory().FullPath, RedirectStandardOutput = true });
        try
        {
            var url = AddressOf(server);
            var megabytes = new List<long>();
            for (var round = 0; round <= Rounds; round++)
            {
                StartProcess(wrk, new ProcessSettings { Arguments = $"-t1 -c16 -d{seconds}s -s build/load.lua {url}", RedirectStandardOutput = true }, out var output);
                var lines = output.ToArray();
                if (lines.Any(line => line.Contains("Non-2xx") || line.Contains("Socket errors")))
                {
                    throw new CakeException($"Some requests failed:\n{string.Join('\n', lines)}");
                }

                server.Refresh();
                megabytes.Add(server.WorkingSet64 >> 20);
                Information($"{mode}, {(round == 0 ? "warm-up" : $"round {round}")}: {lines.Single(line => line.StartsWith("Requests/sec"))}, {megabytes[^1]} MB");
            }

            if (megabytes[^1] > megabytes[1] * AllowedGrowth)
            {
                throw new CakeException($"Memory grew from {megabytes[1]} MB to {megabytes[^1]} MB.");
            }
        }
        finally
        {
            server.Kill();
        }
    }
}

string AddressOf(Process server)
{
    while (server.StandardOutput.ReadLine() is { } line)
    {
        if (line.IndexOf("http://127.0.0.1") is >= 0 and var start)
        {
            return line[start..].Trim();
        }
    }

    throw new CakeException("The sample did not start.");
}
