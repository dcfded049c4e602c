using System.CommandLine;
using System.CommandLine.Parsing;
using MotionStream.Cli.Terminal;

namespace MotionStream.Cli.Tests.Product;

public sealed class HelpTests
{
    public static TheoryData<string> Commands => [.. PathsUnder(Root())];

    internal static RootCommand Root() => Tool.CreateRoot(new Output(TextWriter.Null, TextWriter.Null));

    [Theory]
    [MemberData(nameof(Commands))]
    public async Task Help_EndsWithAnExampleThatParses(string command)
    {
        var result = await CommandLine.Run([.. command.Split(' '), "--help"]);

        var example = result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)[^1];
        Assert.Equal(0, result.ExitCode);
        Assert.StartsWith($"motionstream {command} ", example + " ", StringComparison.Ordinal);
        Assert.Empty(Tool.Parse(Root(), [.. CommandLineParser.SplitCommandLine(example).Skip(1)]).Errors);
    }

    [Fact]
    public async Task Version_IsPrinted() =>
        Assert.Matches(
            @"^\d+\.\d+\.\d+\s*$", (await ExternalProgram.Run("dotnet", CommandLine.AssemblyPath, "--version")).Output);

    [Theory]
    [InlineData("")]
    [InlineData("nonsense")]
    [InlineData("match")]
    [InlineData("demo --gloves 0")]
    [InlineData("demo --gloves many")]
    [InlineData("bench --gloves 8 100000")]
    public async Task BadUsage_ExitsWithTwoAndOneLine(string words)
    {
        var result = await CommandLine.Run(words.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Single(result.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    private static IEnumerable<string> PathsUnder(Command parent) =>
        parent.Subcommands.Where(command => !command.Hidden)
            .SelectMany(command => PathsUnder(command).Select(path => $"{command.Name} {path}").Prepend(command.Name));
}
