using MotionStream.Signals.Frames;

namespace MotionStream.Signals.Conditioning;

/// <summary>
/// Draws a straight line across short gaps in each channel. Frames wait only while such a gap is open, so a whole stream
/// passes with no delay.
/// </summary>
internal sealed class GapFiller
{
    private const double LongestGapSeconds = 0.05;
    private const int LongestGapAtLeastFrames = 3;

    private readonly int _longestGapFrames;
    private readonly FrameSequence _waiting;
    private readonly float[] _lastKnown;
    private readonly int[] _gapFrames;
    private bool _anyGap;

    public GapFiller(StreamFormat format)
    {
        _longestGapFrames = Math.Max(LongestGapAtLeastFrames, format.FramesIn(LongestGapSeconds));
        _waiting = new FrameSequence(format.Layout.ChannelCount);
        _lastKnown = new float[format.Layout.ChannelCount];
        _gapFrames = new int[format.Layout.ChannelCount];
        ForgetPast();
    }

    /// <summary>Frames that were passed on with at least one interpolated sample.</summary>
    public long FramesInterpolated { get; private set; }

    private int TooLong => _longestGapFrames + 1;

    public void Add(Frame frame, FrameSequence output)
    {
        if (!_anyGap && frame.IsComplete)
        {
            frame.Values.CopyTo(_lastKnown);
            output.Add(frame);
            return;
        }

        _waiting.Add(frame);
        _anyGap = !frame.IsComplete;
        var longestOpenGap = 0;
        for (var channel = 0; channel < _gapFrames.Length; channel++)
        {
            if (frame.States[channel] != SampleState.Missing)
            {
                CloseGap(channel, frame.Values[channel]);
            }
            else if (_gapFrames[channel] < TooLong && ++_gapFrames[channel] < TooLong)
            {
                longestOpenGap = Math.Max(longestOpenGap, _gapFrames[channel]);
            }
        }

        Release(_waiting.Count - longestOpenGap, output);
    }

    /// <summary>Passes on the waiting frames with their gaps left open.</summary>
    public void Flush(FrameSequence output)
    {
        Release(_waiting.Count, output);
        ForgetPast();
    }

    private void CloseGap(int channel, float value)
    {
        var gap = _gapFrames[channel] < TooLong ? _gapFrames[channel] : 0;
        for (var step = 1; step <= gap; step++)
        {
            var index = _waiting.Count - 2 - gap + step;
            _waiting.ValuesAt(index)[channel] = float.Lerp(_lastKnown[channel], value, step / (gap + 1f));
            _waiting.StatesAt(index)[channel] = SampleState.Interpolated;
        }

        _gapFrames[channel] = 0;
        _lastKnown[channel] = value;
    }

    private void Release(int count, FrameSequence output)
    {
        for (var index = 0; index < count; index++)
        {
            FramesInterpolated += _waiting[index].States.Contains(SampleState.Interpolated) ? 1 : 0;
            output.Add(_waiting[index]);
        }

        _waiting.RemoveFirst(count);
    }

    private void ForgetPast()
    {
        Array.Fill(_gapFrames, TooLong);
        _anyGap = true;
    }
}
