using MotionStream.Pipeline.Gloves;
using MotionStream.Pipeline.Receiving;
using MotionStream.Protocol.Reassembly;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Pipeline.Links;

/// <summary>A glove that sends text. It never listens, so nothing can be asked of it.</summary>
internal sealed class TextLink : IGloveLink
{
    private readonly Glove _glove;
    private readonly FramePath _frames;
    private readonly StreamFormat _format;
    private readonly TextAssembler _assembler;
    private bool _hasBegun;

    public TextLink(Glove glove, GloveServices services, FramePath frames)
    {
        _glove = glove;
        _frames = frames;
        _format = new StreamFormat(DeviceLayout.Glove, services.Options.TextRateHertz) { Ranges = SensorRanges.Glove };
        _assembler = new TextAssembler(_format, glove.Timeline, glove.Counters.Reassembly, frames);
    }

    public void Add(ReceivedDatagram datagram)
    {
        if (!_hasBegun)
        {
            _frames.Begin(_format);
            _hasBegun = true;
        }

        _glove.LinkState = GloveState.Streaming;
        _assembler.Add(datagram.Bytes, datagram.ReceivedAt);
    }

    public void Maintain(TimeSpan uptime) => _glove.RateHertz = _assembler.EstimatedRateHertz;

    public void Flush() => _frames.EndSegment();

    public void NotePosition() => _glove.NotePosition(bootId: 0, newestNumber: 0, nextSequence: null);

    public void RestartSensors(uint sensors)
    {
    }
}
