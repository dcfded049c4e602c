using System.Text.Json;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Tests;

/// <summary>Runs the tool as a user's shell would.</summary>
internal static class CommandLine
{
    /// <summary>The built program, for tests that need a process of their own: <c>dotnet PATH serve</c>.</summary>
    public static string AssemblyPath => typeof(Tool).Assembly.Location;

    public static async Task<ProgramResult> Run(params string[] arguments)
    {
        using var results = new StringWriter();
        using var messages = new StringWriter();
        var exitCode = await Tool.RunAsync(arguments, new Output(results, messages), TestContext.Current.CancellationToken);
        return new ProgramResult(exitCode, results.ToString(), messages.ToString());
    }

    /// <summary>Runs a command that must succeed, with <c>--json</c>, and parses its lines.</summary>
    public static async Task<JsonElement[]> Json(params string[] arguments)
    {
        var result = await Run([.. arguments, "--json"]);
        Assert.True(result.ExitCode == 0, result.Errors);
        return [.. result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
    }
}
