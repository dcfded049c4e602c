using System.IO.Compression;
using System.Text;
using MotionStream.Signals;
using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Tests;

/// <summary>Gives a test a folder, and keeps the warnings of whatever it reads.</summary>
public abstract class FileTest : IDisposable
{
    protected TemporaryFolder Folder { get; } = new();

    protected List<string> Warnings { get; } = [];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static byte[] Gzip(byte[] content)
    {
        using var compressed = new MemoryStream();
        using (var gzip = new GZipStream(compressed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return compressed.ToArray();
    }

    protected static void AssertSame(Recording expected, Recording actual, double tolerance = 0)
    {
        Assert.Equal(expected.Format.Layout, actual.Format.Layout);
        Assert.Equal(expected.Format.RateHertz, actual.Format.RateHertz);
        Assert.Equal(expected.Frames.Count, actual.Frames.Count);
        for (var index = 0; index < expected.Frames.Count; index++)
        {
            Assert.Equal(expected.Frames[index].TimeSeconds, actual.Frames[index].TimeSeconds, 1e-6);
            Assert.True(expected.Frames.StatesAt(index).SequenceEqual(actual.Frames.StatesAt(index)), $"states of frame {index}");
            for (var channel = 0; channel < expected.Frames.ChannelCount; channel++)
            {
                Assert.Equal(expected.Frames.ValuesAt(index)[channel], actual.Frames.ValuesAt(index)[channel], tolerance);
            }
        }

        static object Rounded(LabelledInterval label) =>
            (label.Label, Math.Round(label.StartSeconds, 5), Math.Round(label.EndSeconds, 5));
        Assert.Equal(expected.Labels.Select(Rounded), actual.Labels.Select(Rounded));
    }

    protected static int[] LostFrames(Recording recording) =>
        [.. Enumerable.Range(0, recording.Frames.Count).Where(index => recording.Frames[index].IsLost)];

    protected string Write(byte[] content, string name = "walk.csv")
    {
        var path = Folder.PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, content);
        return path;
    }

    protected string Write(string text, string name = "walk.csv") => Write(Encoding.UTF8.GetBytes(text), name);

    protected Recording ReadPath(string path, ReadOptions? options = null) =>
        RecordingReader.ReadAll(path, (options ?? new ReadOptions()) with { Warn = Warnings.Add });

    protected Recording Read(byte[] content, ReadOptions? options = null) => ReadPath(Write(content), options);

    protected Recording Read(string text, ReadOptions? options = null) => ReadPath(Write(text), options);

    protected string Refusal(string text, ReadOptions? options = null) => Refusal(Encoding.UTF8.GetBytes(text), options);

    protected string Refusal(byte[] content, ReadOptions? options = null)
    {
        var message = Assert.Throws<InvalidInputException>(() => Read(content, options)).Message;
        Assert.StartsWith(Folder.PathOf("walk.csv"), message);
        return message;
    }
}
