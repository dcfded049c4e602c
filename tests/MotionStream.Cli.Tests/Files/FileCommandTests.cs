namespace MotionStream.Cli.Tests.Files;

public sealed class FileCommandTests : IDisposable
{
    private const string Clean =
        "time,gx_hip,az_hip,label\n0,90,1,\n0.01,-45,0.5,step\n0.02,,,step\n0.03,0,1,step\n0.04,0,1,\n0.05,0,1,\n";

    private readonly TemporaryFolder _folder = new();

    [Fact]
    public async Task Inspect_ReportsAsTableAndAsJson()
    {
        var path = Write(Clean.Replace("-45", "oops"));

        var report = Assert.Single(await CommandLine.Json("inspect", path));
        var table = await CommandLine.Run("inspect", path);

        string[] fields = ["sensors", "frames", "rate", "gaps", "unreadableCells"];
        Assert.Equal([1, 6, 100, 1, 1], fields.Select(field => report.GetProperty(field).GetDouble()));
        Assert.Matches(@"Gaps\s+1; the longest lasts 0.01 s", table.Output);
        Assert.StartsWith($"warning: {path}: line 3: 'oops'", table.Errors);
    }

    [Theory]
    [InlineData("copy.xdf")]
    [InlineData("copy.xdf.gz")]
    [InlineData("copy.csv.gz")]
    public async Task ConvertThereAndBack_SameText(string name)
    {
        await CommandLine.Json("convert", Write(Clean), _folder.PathOf(name));
        var written = Assert.Single(await CommandLine.Json("convert", _folder.PathOf(name), _folder.PathOf("back.csv")));

        Assert.Equal(6, written.GetProperty("frames").GetInt32());
        Assert.Equal(Clean, await File.ReadAllTextAsync(_folder.PathOf("back.csv")));
    }

    [Fact]
    public async Task ReadingFlags_SayWhatTheFileDoesNot()
    {
        var path = Write("A;B\n16384;8192\n-8192;4096\n");

        var refused = await CommandLine.Run("convert", path, _folder.PathOf("out.csv"));
        await CommandLine.Json(
            "convert", "--column", "a=gx_hip", "--column", "2=az_hip", path, _folder.PathOf("out.csv"),
            "--rate", "100", "--gyro-unit", "counts:180", "--accel-unit", "counts:4");

        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("--column", refused.Errors);
        Assert.Equal(
            "time,gx_hip,az_hip,label\n0,90,1,\n0.01,-45,0.5,\n", await File.ReadAllTextAsync(_folder.PathOf("out.csv")));
    }

    [Theory]
    [InlineData("--rate", "5")]
    [InlineData("--rate", "fast")]
    [InlineData("--gyro-unit", "g")]
    [InlineData("--accel-unit", "counts:0")]
    [InlineData("--time-unit", "days")]
    [InlineData("--encoding", "klingon")]
    [InlineData("--column", "time")]
    public async Task BadFlag_UsageError(string flag, string value)
    {
        var result = await CommandLine.Run("inspect", Write(Clean), flag, value);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(flag, result.Errors);
    }

    [Theory]
    [InlineData("walk.csv", "would replace the original")]
    [InlineData("walk.xlsx", "must end in .csv")]
    [InlineData("absent/walk.xdf", "its folder does not exist")]
    public async Task BadTarget_RefusedAndNothingWritten(string name, string cause)
    {
        var result = await CommandLine.Run("convert", Write(Clean), _folder.PathOf(name));

        Assert.Equal(1, result.ExitCode);
        Assert.Contains(cause, result.Errors);
        Assert.Equal(Clean, await File.ReadAllTextAsync(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    [Theory]
    [InlineData("train FILE --out FILE")]
    [InlineData("train other.csv --negative FILE --out FILE")]
    [InlineData("fit shank other.csv FILE --out FILE")]
    [InlineData("analyze orientation FILE --report FILE")]
    [InlineData("evaluate other.csv --model FILE --report FILE")]
    public async Task OutputNamesAnInput_RefusedAndInputKept(string line)
    {
        var path = Write(Clean);

        var result = await CommandLine.Run([.. line.Split(' ').Select(word => word == "FILE" ? path : word)]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("would replace", result.Errors);
        Assert.Equal(Clean, await File.ReadAllTextAsync(path));
    }

    [Theory]
    [InlineData("onset")]
    [InlineData("activity")]
    [InlineData("shank")]
    public async Task FolderOfModelAbsent_RefusedBeforeFitting(string analyser)
    {
        var result = await CommandLine.Run("fit", analyser, Write(Clean), "--out", _folder.PathOf("absent/model.json"));

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("its folder does not exist", result.Errors);
    }

    public void Dispose() => _folder.Dispose();

    private string Write(string text)
    {
        File.WriteAllText(_folder.PathOf("walk.csv"), text);
        return _folder.PathOf("walk.csv");
    }
}
