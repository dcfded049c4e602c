using System.Diagnostics;
using Xunit;

namespace MotionStream.Testing;

public sealed record ProgramResult(int ExitCode, string Output, string Errors);

/// <summary>Runs the programs that tests check against: compilers, Prometheus, a browser.</summary>
public static class ExternalProgram
{
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(5);

    /// <summary>The program's path. Without it the test is skipped, except in CI, which must install everything.</summary>
    public static string Require(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        SkipUnlessInstalled(path is not null, name);
        return path!;
    }

    public static void SkipUnlessInstalled(bool isInstalled, string what)
    {
        Assert.True(
            isInstalled || Environment.GetEnvironmentVariable("MOTIONSTREAM_REQUIRE_TOOLS") is null, $"{what} is not installed.");
        Assert.SkipUnless(isInstalled, $"{what} is not installed.");
    }

    public static Process Start(string program, params IEnumerable<string> arguments) =>
        Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;

    public static async Task<ProgramResult> Run(string program, params IEnumerable<string> arguments)
    {
        using var process = Start(program, arguments);
        try
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var errors = process.StandardError.ReadToEndAsync();
            await process.WaitForExitAsync().WaitAsync(Deadline);
            return new ProgramResult(process.ExitCode, await output, await errors);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
