using MotionStream.Recordings.Xdf;

namespace MotionStream.Recordings.Tests.Xdf;

public sealed class IndependentReaderTests : FileTest
{
    [Fact]
    public async Task Libxdf_ReadsWholeAndCrashedFiles()
    {
        ExternalProgram.SkipUnlessInstalled(File.Exists("/usr/include/xdf.h"), "libxdf-dev");
        var source = Repository.PathOf("tests/MotionStream.Recordings.Tests/Xdf/read_with_libxdf.cpp");
        var built = await ExternalProgram.Run(ExternalProgram.Require("g++"), source, "-lxdf", "-o", Folder.PathOf("reader"));
        Assert.True(built.ExitCode == 0, built.Errors);
        var flushes = new List<long>();
        var file = XdfExample.Write(flushed: flushes.Add);

        var whole = await ReadWithLibxdf(Write(file, "whole.xdf"));
        var killed = await ReadWithLibxdf(Write(file[..(int)flushes[1]], "killed.xdf"));
        XdfFile.Mend(Write(file[..((int)flushes[1] + 99)], "mended.xdf"));
        var mended = await ReadWithLibxdf(Folder.PathOf("mended.xdf"));

        // The times are those of the common clock, so libxdf has applied the offsets.
        string[] expected =
        [
            "stream left-1 5 50", "channel gx_wrist", "channel az_wrist", "channel emg", "channel valid", "channel delay",
            "sample 0.060 4.5 1 0 1 0.004", "sample 0.080 NaN NaN NaN 0 0.004", "sample 0.120 9 1 NaN 0 0.004",
        ];
        Assert.All([whole, killed, mended], lines => Assert.Empty(expected.Except(lines)));
        Assert.Equal(
            [30, 20, 20], new[] { whole, killed, mended }.Select(lines => lines.Count(line => line.Split(' ')[0] == "sample")));
        Assert.Contains("""marker 0.500 {"glove":"left-1","movement":"wave"}""", whole);
        Assert.Contains(
            whole, line => line.StartsWith("""marker 0.100 {"glove":"left-1","stream":1""", StringComparison.Ordinal));
    }

    private async Task<string[]> ReadWithLibxdf(string path)
    {
        var result = await ExternalProgram.Run(Folder.PathOf("reader"), path);
        Assert.True(result.ExitCode == 0, result.Errors);
        return result.Output.Split('\n');
    }
}
