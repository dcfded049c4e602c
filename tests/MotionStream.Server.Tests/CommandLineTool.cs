using System.Text.Json;

namespace MotionStream.Server.Tests;

/// <summary>The real <c>motionstream</c>, for tests that hold the service to what it gives.</summary>
internal static class CommandLineTool
{
    /// <summary>Runs a command that must succeed, with <c>--json</c>, and parses its lines.</summary>
    public static async Task<JsonElement[]> Json(params string[] arguments)
    {
        var result = await ExternalProgram.Run("dotnet", [typeof(Program).Assembly.Location, .. arguments, "--json"]);
        Assert.True(result.ExitCode == 0, result.Errors);
        return [.. result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
    }
}
