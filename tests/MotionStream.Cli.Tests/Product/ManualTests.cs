using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace MotionStream.Cli.Tests.Product;

public sealed partial class ManualTests
{
    private const string Preamble = """cd "$0"; DATA=$1; tool=$2; motionstream() { dotnet "$tool" "$@"; }""";
    private const string Teach = "motionstream simulate --out taught --people 2 --takes 1 --seconds 5; "
        + "motionstream train taught/takes --quick --out taught.model";

    private static readonly string[] Pages =
        [Repository.PathOf("README.md"), .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Order()];

    private static readonly Dictionary<string, string> StandIns = new()
    {
        ["walk.csv"] = "motionstream convert $DATA/gaitmap/imu_sample.csv.gz walk.csv --rate 204.8",
        ["march.csv"] = "motionstream convert $DATA/gaitmap/imu_sample.csv.gz march.csv --rate 204.8",
        ["april.csv"] = "cp march.csv april.csv; cp march.csv may.csv",
        ["still.csv"] = "awk -v OFS=, 'BEGIN { print \"time,gx_1,gy_1,gz_1,ax_1,ay_1,az_1\"; "
            + "for (i = 0; i < 9000; i++) print i / 100, rand(), rand(), rand(), rand() / 99, rand() / 99, 1 + rand() / 99 }' > still.csv",
        ["session.csv"] = "cp still.csv session.csv",
        ["firmware/"] = $"mkdir -p firmware/esp32/main; {Teach}; mv taught.model hand.model",
        ["pupil.csv"] = $"{Teach}; mv taught.model lesson.json; cp taught/sim-1.csv pupil.csv",
        ["visit.xdf"] = $"{Teach}; mv taught.model model.json; motionstream convert taught/sim-1.csv visit.xdf",
    };

    public static TheoryData<string> PagesWithFileCommands =>
        [.. Pages.Where(page => page != FirstHour && FileCommandsOn(page).Count > 0).Select(page => Path.GetFileName(page))];

    private static string FirstHour => Repository.PathOf("docs/first-hour.md");

    /// <summary>
    /// The commands are run in a folder of their own, with the service on free ports instead of the usual ones.
    /// </summary>
    [Fact]
    public async Task FirstHour_WorksAsWritten()
    {
        using var folder = new TemporaryFolder();
        var commands = CommandsOn(FirstHour).ToList();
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

    /// <summary>In a real shell, in a folder with stand-ins for the files that a page takes to be the reader's own.</summary>
    [Theory]
    [MemberData(nameof(PagesWithFileCommands))]
    public async Task CommandsOnFiles_WorkAsWritten(string page)
    {
        using var folder = new TemporaryFolder();
        var commands = FileCommandsOn(Repository.PathOf($"docs/{page}"));
        var standIns = StandIns.Where(file => commands.Exists(line => line.Contains(file.Key, StringComparison.Ordinal)));
        var script = string.Join('\n', [.. standIns.Select(file => file.Value), .. commands]);
        var data = script.Contains("$DATA", StringComparison.Ordinal) ? Repository.DataSet("") : "";

        var result = await ExternalProgram.Run(
            ExternalProgram.Require("sh"), "-exc", $"{Preamble}\n{script}", folder.Root, data, CommandLine.AssemblyPath);

        Assert.True(result.ExitCode == 0, result.Errors);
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

    private static IEnumerable<string> LinesOn(string page) =>
        ShellBlock().Matches(File.ReadAllText(page).Replace("\\\n", " ")).SelectMany(block => block.Groups[1].Value.Split('\n'));

    private static List<string> FileCommandsOn(string page) => [.. LinesOn(page).Where(line => FileCommand().IsMatch(line))];

    private static IEnumerable<string[]> CommandsOn(string page) =>
        from line in LinesOn(page)
        let words = CommandLineParser.SplitCommandLine(line).TakeWhile(word => word is not ("#" or "|" or ">" or "&")).ToArray()
        where words.Length > 0
        select words;

    [GeneratedRegex("^motionstream (?!serve|bench|.* --to )")]
    private static partial Regex FileCommand();

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#]+)")]
    private static partial Regex LocalLink();

    [GeneratedRegex(@"^sim(/|$)|\.(model|html)$")]
    private static partial Regex FileName();
}
