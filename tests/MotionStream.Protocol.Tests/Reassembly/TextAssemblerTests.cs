using MotionStream.Protocol.Reassembly;
using MotionStream.Protocol.Text;
using MotionStream.Signals.Frames;

namespace MotionStream.Protocol.Tests.Reassembly;

public class TextAssemblerTests : IFrameSink
{
    private readonly FrameCounts _counts = new();
    private readonly List<double> _timesSeconds = [];
    private readonly TextAssembler _assembler;

    public TextAssemblerTests() => _assembler = new TextAssembler(StreamFormat.Glove, new Timeline(), _counts, this);

    [Fact]
    public void OneRepeat_IsADuplicateButARunIsAHungGlove()
    {
        Send(0, [1, 2, 2, 3, 3, 3, 3]);

        Assert.Equal((5, 2), (_counts.Received, _counts.Duplicated));
        Assert.Equal(4 / 212.0, _timesSeconds[^1], 1e-6);
    }

    [Fact]
    public void Silence_BecomesABreak()
    {
        Send(10, [1]);
        Send(13, [2]);

        Assert.Equal([0, 3], _timesSeconds);
    }

    [Fact]
    public void RefusedDatagram_LeavesNoTrace()
    {
        Assert.Equal(Refusal.Truncated, _assembler.Add("1,2,3"u8, TimeSpan.Zero));

        Assert.Equal((0, 0), (_counts.Received, _timesSeconds.Count));
    }

    void IFrameSink.Add(Frame frame, uint deliveredSensors) => _timesSeconds.Add(frame.TimeSeconds);

    private void Send(double seconds, int[] firstValues)
    {
        var bytes = new byte[TextDatagram.MaximumEncodedBytes];
        foreach (var value in firstValues)
        {
            var length = TextDatagram.Encode(new Frame(0, [value, .. new float[95]], new SampleState[96]), bytes);
            Assert.Equal(Refusal.None, _assembler.Add(bytes.AsSpan(0, length), TimeSpan.FromSeconds(seconds)));
        }
    }
}
