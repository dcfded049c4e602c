using System.Diagnostics;
using System.Net;

namespace MotionStream.Cli.Tests.Firmware;

/// <summary>The firmware's host build, running at a few times real speed under a lab key.</summary>
internal sealed class HostGlove : IDisposable
{
    public const string Id = "host-glove";
    public const string Key = "a key for these tests";

    private readonly Process _process;
    private readonly Task<string> _errors;

    public HostGlove(string program, string recording, IPEndPoint service, bool loops = false)
    {
        string[] arguments =
            ["-i", Id, "-s", "5", "-f", "2", "-c", "2", .. loops ? ["-l"] : Array.Empty<string>(), recording, $"{service}"];
        _process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardError = true,
            Environment = { ["MOTIONSTREAM_KEY"] = Key },
        })!;
        _errors = _process.StandardError.ReadToEndAsync();
    }

    public void Tell(string command) => _process.StandardInput.WriteLine(command);

    /// <summary>It fails if a modelled chip was mistreated.</summary>
    public async Task AssertEndsCleanly()
    {
        await _process.WaitForExitAsync().WaitAsync(Eventually.Deadline);
        Assert.Equal((0, ""), (_process.ExitCode, await _errors));
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
