using System.Diagnostics;
using System.Text;
using MotionStream.Cli;
using MotionStream.Cli.Terminal;
using MotionStream.Signals.Frames;

namespace MotionStream.Benchmarks.Noise;

/// <summary>
/// Times the whole of <c>analyze noise</c>, reading included, on three hours of a still glove as a CSV file of counts.
/// </summary>
internal sealed class NoiseReport : IReport
{
    private const int Hours = 3;

    public string Name => "noise";

    public async Task RunAsync(IReadOnlyList<string> arguments, TextWriter output)
    {
        using var folder = new Testing.TemporaryFolder();
        var path = folder.PathOf("still.csv");
        var frames = (int)(Hours * 3600 * StreamFormat.Glove.RateHertz);
        Write(path, frames);

        using var results = new StringWriter();
        var started = Stopwatch.GetTimestamp();
        var exitCode =
            await Tool.RunAsync(["analyze", "noise", path, "--json"], new Output(results, Console.Error), CancellationToken.None);
        await output.WriteLineAsync(
            $"{frames} frames, {new FileInfo(path).Length >> 20} MB: {results.ToString().Count('\n')} channels "
            + $"in {Stopwatch.GetElapsedTime(started).TotalSeconds:0.0} s, exit code {exitCode}, "
            + $"peak memory {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
    }

    /// <summary>Rows are drawn from a pool, which is quick to write and as much work to read.</summary>
    private static void Write(string path, int frames)
    {
        var random = new Random(1);
        var channels = StreamFormat.Glove.Layout.Channels.Select(channel => channel.Name.Insert(2, "Raw")).ToList();
        var offsets = channels.ConvertAll(name => (name[1] == 'z' && name[0] == 'a' ? 4096 : 0) + random.Next(-150, 150));
        byte[][] rows =
        [
            .. from _ in Enumerable.Range(0, 10_000)
               select Encoding.ASCII.GetBytes(string.Join(',', offsets.Select(offset => offset + random.Next(-8, 9))) + "\n"),
        ];
        using var file = new BufferedStream(File.Create(path), 1 << 20);
        file.Write(Encoding.ASCII.GetBytes(string.Join(',', channels) + "\n"));
        for (var frame = 0; frame < frames; frame++)
        {
            file.Write(rows[random.Next(rows.Length)]);
        }
    }
}
