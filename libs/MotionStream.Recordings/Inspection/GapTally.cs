using MotionStream.Signals.Frames;

namespace MotionStream.Recordings.Inspection;

/// <summary>Counts frames, and the stretches of time in which there are none.</summary>
internal sealed class GapTally(double rateHertz)
{
    private double _gapSeconds;

    public long Frames { get; private set; }

    public long FramesLost { get; private set; }

    public long Gaps { get; private set; }

    public long Breaks { get; private set; }

    public double LongestSeconds { get; private set; }

    public double FirstSeconds { get; private set; }

    public double LastSeconds { get; private set; }

    public void Add(Frame frame)
    {
        if (Frames++ == 0)
        {
            FirstSeconds = frame.TimeSeconds;
        }
        else if (frame.TimeSeconds - LastSeconds > StreamFormat.BreakSeconds)
        {
            Breaks++;
            Widen(frame.TimeSeconds - LastSeconds - (1 / rateHertz));
        }

        LastSeconds = frame.TimeSeconds;
        if (frame.IsLost)
        {
            FramesLost++;
            Widen(1 / rateHertz);
        }
        else
        {
            _gapSeconds = 0;
        }
    }

    private void Widen(double seconds)
    {
        Gaps += _gapSeconds == 0 ? 1 : 0;
        _gapSeconds += seconds;
        LongestSeconds = Math.Max(LongestSeconds, _gapSeconds);
    }
}
