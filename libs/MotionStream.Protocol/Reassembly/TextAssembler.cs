using MotionStream.Protocol.Text;
using MotionStream.Protocol.Timing;
using MotionStream.Signals.Frames;
using MotionStream.Signals.Layouts;

namespace MotionStream.Protocol.Reassembly;

/// <summary>
/// Turns a text glove's datagrams into frames. They are spaced at the nominal rate in order of arrival: timing is too rough
/// to say where a frame was lost, so it only estimates how many were.
/// </summary>
public sealed class TextAssembler(StreamFormat format, Timeline timeline, FrameCounts counts, IFrameSink sink)
{
    private readonly ArrivalEstimator _arrivals = new(format.RateHertz);
    private readonly SampleState[] _measured = new SampleState[TextDatagram.ValueCount];
    private float[] _values = new float[TextDatagram.ValueCount];
    private float[] _previous = new float[TextDatagram.ValueCount];
    private long _frameIndex;
    private long _repeats;
    private TimeSpan? _previousArrival;

    public double EstimatedRateHertz => _arrivals.RateHertz;

    /// <param name="arrival">On any clock that only goes forwards.</param>
    public Refusal Add(ReadOnlySpan<byte> datagram, TimeSpan arrival)
    {
        var refusal = TextDatagram.Decode(datagram, _values);
        if (refusal != Refusal.None)
        {
            return refusal;
        }

        // Noise makes every real frame differ. One repeat is a duplicate; a run of them is a hung glove, which must be seen.
        _repeats = _previousArrival is not null && _values.AsSpan().SequenceEqual(_previous) ? _repeats + 1 : 0;
        if (_repeats == 1)
        {
            counts.Duplicated++;
            return Refusal.None;
        }

        if (arrival - _previousArrival is { TotalSeconds: > StreamFormat.BreakSeconds } pause)
        {
            timeline.Restart(pause);
        }

        _previousArrival = arrival;
        counts.Received++;
        counts.Lost += _arrivals.Add(arrival.TotalSeconds);
        var seconds = timeline.Advance((long)Math.Round(_frameIndex++ * 1e6 / format.RateHertz));
        sink.Add(new Frame(seconds, _values, _measured), SensorSets.All(format.Layout.Sensors.Count));
        (_values, _previous) = (_previous, _values);
        return Refusal.None;
    }
}
