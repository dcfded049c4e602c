using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace MotionStream.Cli.Tests;

/// <summary><c>motionstream serve</c> as a process of its own, on free loopback ports unless told otherwise.</summary>
internal sealed class ServiceProcess : IAsyncDisposable
{
    private readonly ChildProcess _process;
    private readonly string _name;

    private ServiceProcess(ChildProcess process, string name) => (_process, _name) = (process, name);

    public string Udp { get; private set; } = "";

    public bool HasExited => _process.HasExited;

    public string Log => _process.Errors;

    /// <summary>Its warnings and errors, but for those about late heartbeats, which a busy machine rightly causes.</summary>
    public IEnumerable<string> Warnings => Log.Split('\n').Where(line =>
        Regex.IsMatch(line, @"^\S+ (warn|fail|crit): ") && !line.Contains("heartbeat", StringComparison.OrdinalIgnoreCase));

    public HttpClient Http { get; } = new() { Timeout = Eventually.Deadline };

    /// <param name="flags">Further flags, in pairs of name and value.</param>
    public static Task<ServiceProcess> Start(string dataFolder, params string[] flags) => StartUnder([], dataFolder, flags);

    /// <param name="launcher">The words before <c>dotnet</c>, such as those that enter a network namespace.</param>
    public static async Task<ServiceProcess> StartUnder(string[] launcher, string dataFolder, params string[] flags)
    {
        // With this budget a busy test machine is never taken for an overloaded one.
        var all =
            new Dictionary<string, string> { ["--udp"] = "127.0.0.1:0", ["--http"] = "127.0.0.1:0", ["--budget-ms"] = "600000" };
        foreach (var pair in flags.Chunk(2))
        {
            all[pair[0]] = pair[1];
        }

        string[] words =
        [
            .. launcher, "dotnet", CommandLine.AssemblyPath, "serve", "--json", "--data", dataFolder,
            .. all.SelectMany(flag => new[] { flag.Key, flag.Value }),
        ];
        var process = ExternalProgram.Start(words[0], words[1..]);
        var service = new ServiceProcess(process, all.GetValueOrDefault("--node", "the service"));
        try
        {
            await Eventually.True(() => process.HasExited || process.Output.Contains('\n'));
            Assert.True(process.Output.Length > 0, $"The service did not start: {service.Log}");
            var addresses = JsonElement.Parse(process.Output.Split('\n')[0]);
            service.Udp = addresses.GetProperty("udp").GetString()!;
            service.Http.BaseAddress = new Uri(addresses.GetProperty("http").GetString()!);
            return service;
        }
        catch
        {
            await service.DisposeAsync();
            throw;
        }
    }

    public Task Says(string words) =>
        Eventually.True(() => Log.Contains(words, StringComparison.Ordinal), $"{_name} says '{words}'");

    public async Task<JsonElement[]> List(string route) =>
        [.. JsonElement.Parse(await Http.GetStringAsync(route)).EnumerateArray()];

    /// <summary>Asks it to stop, as systemd would.</summary>
    public async Task<ProgramResult> Terminate()
    {
        await ExternalProgram.Run(
            ExternalProgram.Require("sh"), "-c", "kill -TERM $0", _process.Id.ToString(CultureInfo.InvariantCulture));
        return await Exit();
    }

    /// <summary>Its output is what followed the line that announced its addresses.</summary>
    public async Task<ProgramResult> Exit()
    {
        var result = await _process.Exit(Eventually.Deadline);
        return result with { Output = result.Output.Split('\n', 2)[1] };
    }

    /// <summary>Ends it with no warning, as <c>kill -9</c> does.</summary>
    public Task Kill() => _process.Kill();

    /// <summary>The log goes to the test's output, which is shown if the test fails.</summary>
    public async ValueTask DisposeAsync()
    {
        await _process.DisposeAsync();
        Http.Dispose();
        TestContext.Current.TestOutputHelper?.WriteLine($"--- The log of {_name}\n{Log}");
    }
}
