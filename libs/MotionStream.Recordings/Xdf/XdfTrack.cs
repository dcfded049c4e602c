using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Xdf;

/// <summary>The frames of one glove, on one run of its clock, on their way into an XDF file.</summary>
public sealed class XdfTrack
{
    private const double OffsetEverySeconds = 1;

    private readonly ChunkBuffer _samples = new();
    private int _waiting;
    private double _offsetWrittenAt = double.NegativeInfinity;

    internal XdfTrack(XdfStream stream) => Stream = stream;

    /// <summary>What turns the glove's time into the file's common time, as best known now.</summary>
    public double OffsetSeconds { get; set; }

    internal XdfStream Stream { get; }

    /// <summary>Whatever was not measured is stored as NaN: a repair is never passed off as a measurement.</summary>
    /// <param name="delaySeconds">From the frame's time on the common clock to its arrival; NaN when unknown.</param>
    public void Add(Frame frame, double delaySeconds = double.NaN)
    {
        _samples.AddTimeStamp(frame.TimeSeconds);
        for (var channel = 0; channel < frame.Values.Length; channel++)
        {
            _samples.AddSingle(frame.States[channel] == SampleState.Measured ? frame.Values[channel] : float.NaN);
        }

        _samples.AddSingle(frame.States.ContainsAnyExcept(SampleState.Measured) ? 0 : 1);
        _samples.AddSingle((float)delaySeconds);
        _waiting++;
        Stream.Count(frame.TimeSeconds);
    }

    internal void MoveSamplesTo(ChunkBuffer chunks)
    {
        if (_waiting == 0)
        {
            return;
        }

        if (Stream.LastSeconds - _offsetWrittenAt >= OffsetEverySeconds)
        {
            _offsetWrittenAt = Stream.LastSeconds;
            chunks.AddClockOffset(Stream.Id, Stream.LastSeconds, OffsetSeconds);
        }

        chunks.AddSamples(Stream.Id, _waiting, _samples.Written);
        _samples.Clear();
        _waiting = 0;
    }
}
