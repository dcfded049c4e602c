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

    public static ChildProcess Start(string program, params IEnumerable<string> arguments) =>
        new(new ProcessStartInfo(program, arguments));

    public static async Task<ProgramResult> Run(string program, params IEnumerable<string> arguments)
    {
        await using var process = Start(program, arguments);
        return await process.Exit(Deadline);
    }
}
