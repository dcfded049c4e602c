using System.Text.RegularExpressions;
using MotionStream.Protocol.Binary;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Protocol.Tests.Binary;

/// <summary>The worked examples of docs/protocol.md.</summary>
public partial class ManualTests
{
    private const uint BootId = 0x12345678;

    private readonly string _page = File.ReadAllText(Repository.PathOf("docs/protocol.md"));

    [Fact]
    public void FramesExample_IsWhatTheCodecWritesAndReads()
    {
        var format = new StreamFormat(DeviceLayout.Numbered(1), 100) { Ranges = SensorRanges.Glove };
        var frames = new FrameSequence(6);
        for (var index = 0; index < 8; index++)
        {
            frames.AddMeasured(1 + (index / 100.0), index < 7 ? [0, 0, 0, 0, 0, 1] : [125, -125, 0, 0, 0.5f, 1]);
        }

        var sent = new List<byte[]>();
        var encoder = new GloveEncoder("foot", format, new() { BootId = BootId, Copies = 1 }, bytes => sent.Add(bytes.ToArray()));
        foreach (var frame in frames)
        {
            encoder.Add(frame);
        }

        Assert.Equal(Example(0), sent[7]);
        encoder.End();
        var receiver = Receiver.Of([Example(0), sent[^1]]);
        Assert.Equal(format, receiver.Format);
        Assert.Equal(frames[7].Values, receiver.Frames[7].Values);
    }

    [Fact]
    public void TagExample_IsWhatTheCodecWrites()
    {
        var writer = new DatagramWriter("foot", new LabKey("correct horse battery")) { BootId = BootId };

        Assert.Equal(Example(1), writer.Write(DatagramKind.Discovery).ToArray());
    }

    [Fact]
    public void EveryKindAndRefusal_HasARow()
    {
        Assert.All(Enum.GetValues<DatagramKind>(), kind => Assert.Matches($@"\| 0x{(int)kind:X2} \| \[?{kind}\b", _page));
        Assert.All(
            Enum.GetNames<Refusal>()[1..],
            cause => Assert.Contains($"| `{System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(cause)}` |", _page));
    }

    [GeneratedRegex(@"#.*|\s")]
    private static partial Regex CommentOrSpace();

    private byte[] Example(int index) =>
        Convert.FromHexString(CommentOrSpace().Replace(_page.Split("```text")[index + 1].Split("```")[0], ""));
}
