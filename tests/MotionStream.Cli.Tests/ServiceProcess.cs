using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace MotionStream.Cli.Tests;

/// <summary><c>motionstream serve</c> as a process of its own, on free loopback ports unless told otherwise.</summary>
internal sealed class ServiceProcess : IAsyncDisposable
{
    private readonly Process _process;
    private readonly Task<string> _log;

    private ServiceProcess(Process process) => (_process, _log) = (process, process.StandardError.ReadToEndAsync());

    public string Udp { get; private set; } = "";

    public bool HasExited => _process.HasExited;

    public HttpClient Http { get; } = new();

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
        var service = new ServiceProcess(ExternalProgram.Start(words[0], words[1..]));
        var line = await service._process.StandardOutput.ReadLineAsync().WaitAsync(Eventually.Deadline);
        var addresses =
            JsonElement.Parse(line ?? throw new InvalidOperationException($"The service did not start: {await service._log}"));
        service.Udp = addresses.GetProperty("udp").GetString()!;
        service.Http.BaseAddress = new Uri(addresses.GetProperty("http").GetString()!);
        return service;
    }

    public async Task<JsonElement[]> List(string route) =>
        [.. JsonElement.Parse(await Http.GetStringAsync(route)).EnumerateArray()];

    /// <summary>Asks it to stop, as systemd would.</summary>
    public async Task<ProgramResult> Terminate()
    {
        await ExternalProgram.Run(
            ExternalProgram.Require("sh"), "-c", "kill -TERM $0", _process.Id.ToString(CultureInfo.InvariantCulture));
        return await Exit();
    }

    public async Task<ProgramResult> Exit()
    {
        await _process.WaitForExitAsync().WaitAsync(Eventually.Deadline);
        return new ProgramResult(_process.ExitCode, await _process.StandardOutput.ReadToEndAsync(), await _log);
    }

    /// <summary>Ends it with no warning, as <c>kill -9</c> does.</summary>
    public Task Kill()
    {
        _process.Kill();
        return _process.WaitForExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Kill();
        _process.Dispose();
        Http.Dispose();
    }
}
