using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace MotionStream.Cli.Tests.Product;

public sealed partial class ManualTests
{
    private static readonly string[] Pages =
        [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Order()];

    /// <summary>
    /// The commands are run in a folder of their own, with the service on free ports instead of the usual ones.
    /// </summary>
    [Fact]
    public async Task FirstHour_WorksAsWritten()
    {
        using var folder = new TemporaryFolder();
        var commands = CommandsOn(Repository.PathOf("docs/first-hour.md")).ToList();
        var serve = commands.FindIndex(words => words is ["motionstream", "serve", ..]);
        foreach (var words in commands[..serve])
        {
            await Run(words);
        }

        await using var service = await ServiceProcess.Start(folder.PathOf("data"), [.. commands[serve][2..].Select(InFolder)]);
        foreach (var words in commands[(serve + 1)..])
        {
            await (words is ["curl", var url]
                ? Eventually.Get(
                    () => service.Http.GetStringAsync(new Uri(url).PathAndQuery),
                    answer => answer.Contains("left-1", StringComparison.Ordinal))
                : Run([.. words.Select(word => word.Replace("127.0.0.1:8080", service.Udp))]));
        }

        Assert.True(File.Exists(folder.PathOf("report.html")));

        string InFolder(string word) => FileName().IsMatch(word) ? folder.PathOf(word) : word;

        async Task Run(string[] words)
        {
            var result = await CommandLine.Run([.. words[1..].Select(InFolder)]);
            Assert.True(result.ExitCode == 0, $"{string.Join(' ', words)}: {result.Errors}");
        }
    }

    [Fact]
    public void EveryCommandOnEveryPage_IsOneThatTheToolTakes()
    {
        var commands = Pages.SelectMany(CommandsOn).Where(words => words[0] == "motionstream").ToList();

        Assert.NotEmpty(commands);
        Assert.All(commands, words => Assert.Empty(Tool.Parse(HelpTests.Root(), words[1..]).Errors));
    }

    [Fact]
    public void EveryPage_IsInTheReadmeAndLinksOnlyToWhatExists()
    {
        Assert.All(
            Pages[1..],
            page => Assert.Contains($"(docs/{Path.GetFileName(page)})", File.ReadAllText(Pages[0]), StringComparison.Ordinal));
        Assert.All(
            Pages.SelectMany(
                page =>
                    LocalLink().Matches(File.ReadAllText(page))
                        .Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))),
            target => Assert.True(Path.Exists(target), target));
    }

    private static IEnumerable<string[]> CommandsOn(string page) =>
        from Match block in ShellBlock().Matches(File.ReadAllText(page).Replace("\\\n", " "))
        from line in block.Groups[1].Value.Split('\n')
        let words = CommandLineParser.SplitCommandLine(line).TakeWhile(word => word is not ("#" or "|" or ">" or "&")).ToArray()
        where words.Length > 0
        select words;

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#]+)")]
    private static partial Regex LocalLink();

    [GeneratedRegex(@"^sim(/|$)|\.(model|html)$")]
    private static partial Regex FileName();
}
